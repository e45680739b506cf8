"""The Order SubSystem's registration of trades agreed off the book."""

from dataclasses import replace
from typing import Any

from engine.orders import Order
from engine.refusal import RefusalError
from engine.requests import CancelOrder, ReportBrokeredTrade, ReportTrade
from engine.scale import SCALES
from xml_api import order_terms
from xml_api.actions import Call
from xml_api.elements import Attribute, Element
from xml_api.errors import ApiError
from xml_api.order_terms import MAX_PAGE, WHICH_ORDER, outcome, which_order
from xml_api.parameters import Parameter
from xml_api.results import ORDER, SIDE, TRADE, price_text
from xml_api.subsystems.order import ORDERS
from xml_api.values import DECIMAL, PRICE, TEXT, TIME

_TERMS = (
    order_terms.INSTRUMENT,
    order_terms.ORDER_QUANTITY,
    Parameter("Price", PRICE, "The agreed price.", "71.50", required=True),
    replace(order_terms.CLIENT_ORDER_ID, example="otc1"),
    order_terms.NOTE,
)

ALLEGED: Element[Order] = Element(
    "Alleged",
    "Another member's report of a trade with yours, which you have not yet reported.",
    Attribute("Counterparty", TEXT, "The member that reported it.", "member"),
    Attribute("Instrument", TEXT, "The instrument's code.", "instrument"),
    Attribute("Side", SIDE, "Your side.", lambda report: "Sell" if report.side == "Buy" else "Buy"),
    Attribute("Quantity", DECIMAL, "The quantity.", lambda report: SCALES[report.lot].text(report.quantity)),
    Attribute("Price", DECIMAL, "The price.", lambda report: price_text(report.tick, report.price)),
    Attribute("ExpireTime", TIME, "When it lapses.", "expire_us"),
)


def _given(terms: dict[str, Any]) -> dict[str, Any]:
    return {name: value or "" for name, value in terms.items()}


@ORDERS.action(
    "ReportTrade",
    "Reports your side of an OTC trade. It waits, as an order of type OTC, until the counterparty reports "
    "the same terms or it expires. A retry with the same ClientOrderID gives the existing report.",
    access="otc",
    read_only=False,
    parameters=(
        *_TERMS,
        order_terms.ORDER_SIDE,
        Parameter("Counterparty", TEXT, "The other member.", "BETA", required=True),
        order_terms.ACCOUNT,
        order_terms.CSD_ACCOUNT,
    ),
    results=(ORDER, TRADE),
)
async def report_trade(call: Call, **terms: Any) -> list[str]:
    command = ReportTrade(call.user, "XML", **_given(terms))
    try:
        return outcome(call.venue.submit(command))
    except RefusalError as refusal:
        old = order_terms.retried(call, refusal, command.client_order_id)
        if (old.instrument, old.side, old.counterparty) != (
            command.instrument,
            command.side,
            command.counterparty,
        ):
            raise order_terms.differs(refusal, old, "instrument, side or counterparty") from None
        if (old.price, old.quantity) != (
            SCALES[old.tick].ticks(command.price),
            SCALES[old.lot].lots(command.quantity),
        ):
            raise order_terms.differs(refusal, old, "price or quantity") from None
        return [ORDER.write(old)]


@ORDERS.action(
    "ReportBrokeredTrade",
    "Registers an OTC trade at once, for two members that have each named yours as a broker.",
    access="otc",
    read_only=False,
    parameters=(
        *_TERMS,
        Parameter("Buyer", TEXT, "The buying member.", "ALPHA", required=True),
        Parameter("Seller", TEXT, "The selling member.", "BETA", required=True),
        Parameter("BuyerAccount", TEXT, "Its trading account, if not its first.", ""),
        Parameter("SellerAccount", TEXT, "Likewise.", ""),
    ),
    results=(ORDER, TRADE),
)
async def report_brokered_trade(call: Call, **terms: Any) -> list[str]:
    return outcome(
        call.venue.submit(ReportBrokeredTrade(call.user, "XML", **_given(terms))), every_order=True
    )


@ORDERS.action(
    "CancelTradeReport",
    "Withdraws an OTC report that has not been matched.",
    access="otc",
    read_only=False,
    parameters=WHICH_ORDER,
    results=(ORDER,),
)
async def cancel_trade_report(call: Call, order_id: int | None, client_order_id: str | None) -> list[str]:
    order_id = which_order(call, order_id, client_order_id)
    if (order := call.venue.order(call.user, order_id)) is not None and order.order_type != "OTC":
        raise ApiError("InvalidRequest", f"Order {order_id} is not an OTC report.", "OrderID")
    return outcome(call.venue.submit(CancelOrder(call.user, "XML", "", order_id)))


@ORDERS.action(
    "GetTradeReports",
    f"Lists your unmatched OTC reports, and those of others that name your member; the first {MAX_PAGE:,}.",
    access="otc",
    read_only=True,
    results=(ORDER, ALLEGED),
)
async def get_trade_reports(call: Call) -> list[str]:
    user = call.user
    return [
        (ORDER if report.account in user.accounts else ALLEGED).write(report)
        for report in call.venue.state.otc_reports.values()
        if report.account in user.accounts or report.counterparty == user.member
    ][:MAX_PAGE]
