"""The results of the client's methods, and the events of its feeds.

This file is generated: `python -m xml_api.bindings`.
"""

# ruff: noqa: A002, A003, E501, I001, RUF001, RUF002, RUF012, RUF100
# fmt: off

from __future__ import annotations

import datetime as dt
from decimal import Decimal
from typing import Literal
import msgspec
from spotgate.client.documents import TEXT, Record


class Account(Record, frozen=True, kw_only=True):
    """A trading account, and the accounts that its trades flow to."""

    id: str = msgspec.field(name="ID")
    """The trading account's ID."""
    member: str = msgspec.field(name="Member")
    """The member that owns the account."""
    member_type: Literal["DCM", "NCM", "GCM"] = msgspec.field(name="MemberType")
    """The type of membership: direct clearing, non-clearing or general clearing."""
    clearer: str = msgspec.field(name="Clearer")
    """The member that clears the account."""
    clearing_account: str = msgspec.field(name="ClearingAccount")
    """The account on which the trades are margined."""
    settlement_account: str = msgspec.field(name="SettlementAccount")
    """The account on which the trades are invoiced."""
    delivery_account: str = msgspec.field(name="DeliveryAccount")
    """The account on which the trades are delivered."""


class AccountMargin(Record, frozen=True, kw_only=True):
    """The margin of a clearing account, or the billing margin of a settlement account."""

    account: str = msgspec.field(name="Account")
    """The clearing or settlement account."""
    member: str = msgspec.field(name="Member")
    """The member whose trades the margin covers."""
    initial_margin: Decimal = msgspec.field(name="InitialMargin")
    """Initial margin, for delivery from D+3 and for derivatives."""
    variation_margin: Decimal = msgspec.field(name="VariationMargin")
    """The unrealised profit or loss on delivery from D+3 and on derivatives."""
    delivery_margin: Decimal = msgspec.field(name="DeliveryMargin")
    """Delivery margin, for delivery up to D+2."""
    billing_margin: Decimal = msgspec.field(name="BillingMargin")
    """Outstanding invoices with VAT, and cash owed on derivatives."""
    total: Decimal = msgspec.field(name="Total")
    """The sum of initial, variation, delivery and billing margin."""


class Action(Record, frozen=True, kw_only=True):
    """An action of the API."""

    name: str = msgspec.field(name="Name")
    """The action's name."""
    description: str = msgspec.field(name="Description")
    """A description of what the action does."""
    access: str = msgspec.field(name="Access")
    """Who may call the action: `anyone`, `logged in`, or the privilege that it needs."""
    read_only: bool = msgspec.field(name="ReadOnly")
    """Whether the action only reads, and so also answers GET."""
    results: str | None = msgspec.field(name="Results", default=None)
    """The names of the action's result elements, separated by spaces."""
    parameters: list[Parameter] = msgspec.field(name="./Parameter", default_factory=list)
    """A parameter of an action. A parameter with no Type holds other parameters."""
    result_shapes: list[ResultShape] = msgspec.field(name="./ResultShape", default_factory=list)
    """An element that an action's response may hold."""
    possible_errors: list[PossibleError] = msgspec.field(name="./PossibleError", default_factory=list)
    """An error that follows from an action's access and parameters. The action may give others too."""


class Alarm(Record, frozen=True, kw_only=True):
    """A price alert."""

    alarm_id: int = msgspec.field(name="AlarmID")
    """The alert's ID."""
    instrument: str = msgspec.field(name="Instrument")
    """The instrument's code."""
    field: Literal["Bid", "Ask", "Last"] = msgspec.field(name="Field")
    """The price that the alert watches."""
    condition: Literal["Above", "Below"] = msgspec.field(name="Condition")
    """Whether the alert fires at or above Price, or at or below it."""
    price: Decimal = msgspec.field(name="Price")
    """The trigger price."""
    text: str | None = msgspec.field(name="Text", default=None)
    """Your note."""
    status: Literal["Armed", "Fired", "Expired", "Deleted"] = msgspec.field(name="Status")
    """The alert's status. An alert expires with its instrument."""
    created: dt.datetime = msgspec.field(name="Created")
    """The time at which the alert was set."""
    fired: dt.datetime | None = msgspec.field(name="Fired", default=None)
    """The time at which the alert fired."""
    fired_price: Decimal | None = msgspec.field(name="FiredPrice", default=None)
    """The price that fired the alert."""


class Alleged(Record, frozen=True, kw_only=True):
    """Another member's report of a trade with yours, which you have not yet reported."""

    counterparty: str = msgspec.field(name="Counterparty")
    """The member that reported the trade."""
    instrument: str = msgspec.field(name="Instrument")
    """The instrument's code."""
    side: Literal["Buy", "Sell"] = msgspec.field(name="Side")
    """Your side of the trade."""
    quantity: Decimal = msgspec.field(name="Quantity")
    """The reported quantity."""
    price: Decimal = msgspec.field(name="Price")
    """The reported price."""
    expire_time: dt.datetime = msgspec.field(name="ExpireTime")
    """The time at which the report lapses."""


class Ask(Record, frozen=True, kw_only=True):
    """A sell order in the book."""

    entry_id: int = msgspec.field(name="EntryID")
    """The entry's anonymous ID. At one price, the lowest ID has time priority."""
    price: Decimal = msgspec.field(name="Price")
    """The limit price."""
    quantity: Decimal = msgspec.field(name="Quantity")
    """The displayed quantity."""
    all_or_none: bool = msgspec.field(name="AllOrNone", default=False)
    """Whether the order trades only in full."""
    owner: Literal["Own", "Company", "Market"] = msgspec.field(name="Owner")
    """The order's owner: you (Own), a colleague (Company) or anyone else (Market)."""
    order_id: int | None = msgspec.field(name="OrderID", default=None)
    """The order's ID, given only for an order on your accounts."""


class AskLevel(Record, frozen=True, kw_only=True):
    """The sell orders at one price."""

    price: Decimal = msgspec.field(name="Price")
    """The price of the level."""
    quantity: Decimal = msgspec.field(name="Quantity")
    """The displayed quantity at this price. It is zero once the level has gone."""
    orders: int = msgspec.field(name="Orders")
    """The number of orders at this price."""


class AttributeShape(Record, frozen=True, kw_only=True):
    """An attribute of a result element."""

    name: str = msgspec.field(name="Name")
    """The attribute's name."""
    range: str = msgspec.field(name="Range")
    """The values that the attribute has, in words."""
    optional: bool = msgspec.field(name="Optional")
    """Whether the attribute is left out when it has no value."""
    description: str = msgspec.field(name="Description")
    """The meaning of the attribute."""


class AuctionResult(Record, frozen=True, kw_only=True):
    """One hour of the day-ahead auction."""

    instrument: str = msgspec.field(name="Instrument")
    """The hour's contract."""
    delivery_start: dt.datetime = msgspec.field(name="DeliveryStart")
    """The start of the delivery hour."""
    price: Decimal | None = msgspec.field(name="Price", default=None)
    """The clearing price, which is absent if nothing traded."""
    volume: Decimal = msgspec.field(name="Volume")
    """MW traded."""
    time: dt.datetime = msgspec.field(name="Time")
    """The time at which the auction ran."""
    accepted_block_buy_volume: Decimal | None = msgspec.field(name="AcceptedBlockBuyVolume", default=None)
    """The MW of accepted buy blocks. It is absent if the auction had no blocks."""
    accepted_block_sell_volume: Decimal | None = msgspec.field(name="AcceptedBlockSellVolume", default=None)
    """The MW of accepted sell blocks. It is absent if the auction had no blocks."""
    rejected_block_buy_volume: Decimal | None = msgspec.field(name="RejectedBlockBuyVolume", default=None)
    """The MW of rejected buy blocks. It is absent if the auction had no blocks."""
    rejected_block_sell_volume: Decimal | None = msgspec.field(name="RejectedBlockSellVolume", default=None)
    """The MW of rejected sell blocks. It is absent if the auction had no blocks."""


class Audited(Record, frozen=True, kw_only=True):
    """A login, or an operator's action."""

    number: int = msgspec.field(name="Number")
    """The entry's number, which rises with time."""
    time: dt.datetime = msgspec.field(name="Time")
    """The time of the entry, by the wall clock."""
    user_name: str | None = msgspec.field(name="UserName", default=None)
    """The user who acted, if it was a user."""
    address: str | None = msgspec.field(name="Address", default=None)
    """The IP address from which the request came."""
    action: str = msgspec.field(name="Action")
    """The action or login that was attempted."""
    outcome: str = msgspec.field(name="Outcome")
    """The outcome: OK, Refused, or an error code."""
    detail: str | None = msgspec.field(name="Detail", default=None)
    """The parameters, or why a login was refused."""


class Bid(Record, frozen=True, kw_only=True):
    """A buy order in the book."""

    entry_id: int = msgspec.field(name="EntryID")
    """The entry's anonymous ID. At one price, the lowest ID has time priority."""
    price: Decimal = msgspec.field(name="Price")
    """The limit price."""
    quantity: Decimal = msgspec.field(name="Quantity")
    """The displayed quantity."""
    all_or_none: bool = msgspec.field(name="AllOrNone", default=False)
    """Whether the order trades only in full."""
    owner: Literal["Own", "Company", "Market"] = msgspec.field(name="Owner")
    """The order's owner: you (Own), a colleague (Company) or anyone else (Market)."""
    order_id: int | None = msgspec.field(name="OrderID", default=None)
    """The order's ID, given only for an order on your accounts."""


class BidLevel(Record, frozen=True, kw_only=True):
    """The buy orders at one price."""

    price: Decimal = msgspec.field(name="Price")
    """The price of the level."""
    quantity: Decimal = msgspec.field(name="Quantity")
    """The displayed quantity at this price. It is zero once the level has gone."""
    orders: int = msgspec.field(name="Orders")
    """The number of orders at this price."""


class BlockBid(Record, frozen=True, kw_only=True):
    """A block bid on one of your trading accounts."""

    block_id: int = msgspec.field(name="BlockID")
    """The venue's ID for the block, which never changes."""
    client_order_id: str | None = msgspec.field(name="ClientOrderID", default=None)
    """The ID that the block's owner gave it."""
    date: dt.date = msgspec.field(name="Date")
    """The delivery day of the block's auction."""
    side: Literal["Buy", "Sell"] = msgspec.field(name="Side")
    """The side of the block."""
    price: Decimal = msgspec.field(name="Price")
    """The limit on the average price, weighted by energy."""
    status: Literal["Open", "Accepted", "Rejected", "Cancelled"] = msgspec.field(name="Status")
    """The block's status."""
    paradoxically_rejected: bool = msgspec.field(name="ParadoxicallyRejected", default=False)
    """Whether a rejected block, or its loop, is in the money at the clearing prices."""
    reason: str | None = msgspec.field(name="Reason", default=None)
    """The reason that it was rejected or cancelled."""
    parent: int | None = msgspec.field(name="Parent", default=None)
    """The BlockID of its parent."""
    loop: int | None = msgspec.field(name="Loop", default=None)
    """The BlockID of the other block of its loop."""
    exclusive_group: str | None = msgspec.field(name="ExclusiveGroup", default=None)
    """The name of its exclusive group."""
    account: str = msgspec.field(name="Account")
    """The trading account."""
    user: str = msgspec.field(name="User")
    """The user who entered it."""
    text: str | None = msgspec.field(name="Text", default=None)
    """The owner's note."""
    gate_closure: dt.datetime = msgspec.field(name="GateClosure")
    """The time until which it can be changed."""
    time: dt.datetime = msgspec.field(name="Time")
    """The time of its last change."""
    block_legs: list[BlockLeg] = msgspec.field(name="./BlockLeg", default_factory=list)
    """One period of a block."""


class BlockLeg(Record, frozen=True, kw_only=True):
    """One period of a block."""

    instrument: str = msgspec.field(name="Instrument")
    """The period's contract."""
    client_order_id: str | None = msgspec.field(name="ClientOrderID", default=None)
    """The leg's ClOrdID, if the block came over FIX."""
    quantity: Decimal = msgspec.field(name="Quantity")
    """The MW in this period."""
    clearing_price: Decimal | None = msgspec.field(name="ClearingPrice", default=None)
    """The period's price, once the auction has given it one."""
    order_id: int | None = msgspec.field(name="OrderID", default=None)
    """The order that carries an accepted block's trades in this period."""


class Bucket(Record, frozen=True, kw_only=True):
    """A delivery period that is margined as one in a clearing account. Its margins are not rounded."""

    account: str = msgspec.field(name="Account")
    """The clearing account."""
    kind: Literal["Delivery", "EFA", "Calendar"] = msgspec.field(name="Kind")
    """The kind of bucket: a half hour up to D+2, or a later EFA or calendar period."""
    start: dt.datetime = msgspec.field(name="Start")
    """The start of the bucket's delivery."""
    hours: Decimal = msgspec.field(name="Hours")
    """The length of the bucket, in hours."""
    bought: Decimal = msgspec.field(name="Bought")
    """MW bought."""
    sold: Decimal = msgspec.field(name="Sold")
    """MW sold."""
    average_buy_price: Decimal | None = msgspec.field(name="AverageBuyPrice", default=None)
    """The weighted average price of the purchases (WABP)."""
    average_sell_price: Decimal | None = msgspec.field(name="AverageSellPrice", default=None)
    """The weighted average price of the sales (WASP)."""
    value: Decimal = msgspec.field(name="Value")
    """The value bought, less the value sold."""
    price: Decimal | None = msgspec.field(name="Price", default=None)
    """The clearing price, which delivery margin does not use."""
    risk: Decimal = msgspec.field(name="Risk")
    """The risk parameter."""
    initial_margin: Decimal = msgspec.field(name="InitialMargin")
    """Initial margin, for delivery from D+3 and for derivatives."""
    variation_margin: Decimal = msgspec.field(name="VariationMargin")
    """The unrealised profit or loss on delivery from D+3 and on derivatives."""
    delivery_margin: Decimal = msgspec.field(name="DeliveryMargin")
    """Delivery margin, for delivery up to D+2."""


class Cash(Record, frozen=True, kw_only=True):
    """One amount in a cash settlement."""

    date: dt.date = msgspec.field(name="Date")
    """The day on which the amount arose."""
    account: str = msgspec.field(name="Account")
    """The trading account."""
    instrument: str = msgspec.field(name="Instrument")
    """The series' designation."""
    kind: Literal["DailyMarket", "CloseOut", "ExpiryMarket", "SpotReference", "Correction", "Premium", "Delivery"] = msgspec.field(name="Kind")
    """The kind of cash flow."""
    amount: Decimal = msgspec.field(name="Amount")
    """The amount, which is positive if the member is paid."""


class CashSettlement(Record, frozen=True, kw_only=True):
    """A clearing account's net cash in one currency, due on one day."""

    member: str = msgspec.field(name="Member")
    """The member that owns the account."""
    account: str = msgspec.field(name="Account")
    """The clearing account."""
    currency: str = msgspec.field(name="Currency")
    """The currency."""
    due_date: dt.date = msgspec.field(name="DueDate")
    """The payment date."""
    amount: Decimal = msgspec.field(name="Amount")
    """The net amount, which is positive if the member is paid."""
    cash: list[Cash] = msgspec.field(name="./Cash", default_factory=list)
    """One amount in a cash settlement."""


class Changed(Record, frozen=True, kw_only=True):
    """The number of orders that a mass action changed. The first 10,000 of them follow."""

    count: int = msgspec.field(name="Count")
    """The number of orders."""
    blocks: int | None = msgspec.field(name="Blocks", default=None)
    """The number of block bids cancelled, if the action is one that cancels them."""


class ClearedTrade(Record, frozen=True, kw_only=True):
    """One version of one side of a deal."""

    trade_id: str = msgspec.field(name="TradeID")
    """The ID of this version: `150-78-457`, then `150-78-457-1` and so on."""
    status: Literal["ORIGINAL", "OVERTAKING", "RECTIFIED", "CANCELLED"] = msgspec.field(name="Status")
    """The way that this version came about."""
    activation: Literal["ACTIVE", "INACTIVE"] = msgspec.field(name="Activation")
    """Whether this version is active. Only an active version counts in clearing."""
    account: str = msgspec.field(name="Account")
    """The trading account."""
    instrument: str = msgspec.field(name="Instrument")
    """The instrument's code."""
    side: Literal["Buy", "Sell"] = msgspec.field(name="Side")
    """Whether the account bought or sold."""
    price: Decimal = msgspec.field(name="Price")
    """The traded price."""
    quantity: Decimal = msgspec.field(name="Quantity")
    """The traded quantity. Power is in MW."""
    time: dt.datetime = msgspec.field(name="Time")
    """The time of the deal."""
    source: Literal["Continuous", "Auction", "OTC", "Broker"] = msgspec.field(name="Source")
    """The way that the deal was made."""
    comment: str | None = msgspec.field(name="Comment", default=None)
    """The member's comment, or the clearing house's reason for a change."""
    changed: dt.datetime | None = msgspec.field(name="Changed", default=None)
    """The time at which this version was made."""
    changed_by: str | None = msgspec.field(name="ChangedBy", default=None)
    """The user who made this version."""


class Clock(Record, frozen=True, kw_only=True):
    """The market clock."""

    time: dt.datetime = msgspec.field(name="Time")
    """The market's time."""
    speed: Decimal = msgspec.field(name="Speed")
    """The number of market seconds that pass in one real second."""
    settable: bool = msgspec.field(name="Settable")
    """Whether Admin/SetClock works."""
    reset_id: str | None = msgspec.field(name="ResetID", default=None)
    """An ID that changes at each reset of a test venue. Only GetClock gives it, and only after a
    reset.
    """


class ClosingPrice(Record, frozen=True, kw_only=True):
    """The price at which the clearing house marks a contract."""

    instrument: str = msgspec.field(name="Instrument")
    """The contract's code."""
    price: Decimal = msgspec.field(name="Price")
    """The price in GBP for each MWh."""


class Connection(Record, frozen=True, kw_only=True):
    """A FIX connection or an XML token."""

    user: str = msgspec.field(name="User")
    """The user who is logged in."""
    channel: Literal["FIX", "XML"] = msgspec.field(name="Channel")
    """The API in use."""
    address: str = msgspec.field(name="Address")
    """The IP address from which the user logged in."""
    since: dt.datetime = msgspec.field(name="Since")
    """The time of the login, by the market clock."""
    next_in: int | None = msgspec.field(name="NextIn", default=None)
    """The next MsgSeqNum that the venue expects."""
    next_out: int | None = msgspec.field(name="NextOut", default=None)
    """The next MsgSeqNum that the venue will send."""


class ContractProfit(Record, frozen=True, kw_only=True):
    """An account's position in a contract, and its profit before fees and VAT. A figure that cannot be
    known is absent.
    """

    account: str = msgspec.field(name="Account")
    """The trading account."""
    instrument: str = msgspec.field(name="Instrument")
    """The instrument's code."""
    market: Literal["Spot", "Prompt", "Auction", "Derivatives", "Custom"] = msgspec.field(name="Market")
    """The instrument's market."""
    currency: str = msgspec.field(name="Currency")
    """The currency of the prices and the profit."""
    delivery_start: dt.datetime | None = msgspec.field(name="DeliveryStart", default=None)
    """The start of delivery."""
    hours: Decimal | None = msgspec.field(name="Hours", default=None)
    """The hours of delivery."""
    net: Decimal = msgspec.field(name="Net")
    """The quantity bought less the quantity sold. Power is in MW."""
    average_price: Decimal | None = msgspec.field(name="AveragePrice", default=None)
    """The average price of the open position, to six decimals."""
    mark: Decimal | None = msgspec.field(name="Mark", default=None)
    """The price at which the open position is valued, if one is known."""
    realised: Decimal | None = msgspec.field(name="Realised", default=None)
    """The profit on what has been both bought and sold."""
    unrealised: Decimal | None = msgspec.field(name="Unrealised", default=None)
    """The profit on the open position, at the mark."""
    total: Decimal | None = msgspec.field(name="Total", default=None)
    """The sum of the realised and the unrealised profit."""


class Counterparty(Record, frozen=True, kw_only=True):
    """A member that can report its side of an OTC trade."""

    member: str = msgspec.field(name="Member")
    """The member's ID."""


class CounterpartyRule(Record, frozen=True, kw_only=True):
    """How the scripted counterparty reacts to some orders."""

    reaction: Literal["Fill", "Reject", "Ignore"] = msgspec.field(name="Reaction")
    """What the counterparty does."""
    user: str | None = msgspec.field(name="User", default=None)
    """The user whose orders it applies to."""
    instrument: str | None = msgspec.field(name="Instrument", default=None)
    """The instrument that it applies to."""
    side: Literal["Buy", "Sell"] | None = msgspec.field(name="Side", default=None)
    """The side of the orders that it applies to."""
    count: int | None = msgspec.field(name="Count", default=None)
    """The number of orders that it still applies to."""
    parts: int | None = msgspec.field(name="Parts", default=None)
    """The number of fills for each order."""
    delay: Decimal | None = msgspec.field(name="Delay", default=None)
    """The seconds to the first fill."""
    interval: Decimal | None = msgspec.field(name="Interval", default=None)
    """The seconds between fills."""
    quantity: Decimal | None = msgspec.field(name="Quantity", default=None)
    """The most that it fills of each order."""
    market_price: Decimal | None = msgspec.field(name="MarketPrice", default=None)
    """The price for market orders."""
    text: str | None = msgspec.field(name="Text", default=None)
    """The text of a rejection."""


class CurvePoint(Record, frozen=True, kw_only=True):
    """One step of an auction's aggregate demand or supply. It names no member and counts no orders."""

    side: Literal["Buy", "Sell"] = msgspec.field(name="Side")
    """Buy for the demand curve, and Sell for the supply curve."""
    price: Decimal = msgspec.field(name="Price")
    """The step's price."""
    quantity: Decimal = msgspec.field(name="Quantity")
    """The MW bid at this price or above, or offered at it or below."""


class CutShort(Record, frozen=True, kw_only=True):
    """An order that was cancelled because the request reached a limit on its matching."""

    order_id: int = msgspec.field(name="OrderID")
    """The ID of the cancelled order."""
    reason: str = msgspec.field(name="Reason")
    """The limit that was reached."""


class Day(Record, frozen=True, kw_only=True):
    """A day in the UK."""

    date: dt.date = msgspec.field(name="Date")
    """The calendar date."""
    bank_day: bool = msgspec.field(name="BankDay")
    """Whether London's banks, and so Prompt, are open."""
    start: dt.datetime = msgspec.field(name="Start")
    """The start of the day, at local midnight."""
    periods: int = msgspec.field(name="Periods")
    """The number of settlement periods in the day: 46, 48 or 50."""
    efa_start: dt.datetime = msgspec.field(name="EFAStart")
    """The start of the EFA day."""
    efa_hours: int = msgspec.field(name="EFAHours")
    """The length of the EFA day, in hours."""
    roll_date: dt.date = msgspec.field(name="RollDate")
    """The date on which the day's contracts roll from Prompt to Spot."""


class Delivery(Record, frozen=True, kw_only=True):
    """Allowances or certificates that change hands."""

    account: str = msgspec.field(name="Account")
    """The trading account."""
    instrument: str = msgspec.field(name="Instrument")
    """The series' designation."""
    units: Decimal = msgspec.field(name="Units")
    """The number of units, which is positive if the member receives them."""
    unit: str = msgspec.field(name="Unit")
    """The unit of delivery."""
    deadline: dt.datetime = msgspec.field(name="Deadline")
    """The time by which the member, or the clearing house, must deliver."""


class DemoLogin(Record, frozen=True, kw_only=True):
    """A login of the demo venue, whose passwords are public."""

    user_name: str = msgspec.field(name="UserName")
    """The user's name."""
    password: str = msgspec.field(name="Password")
    """The user's password."""


class Derivative(Record, frozen=True, kw_only=True):
    """A product of the Derivatives market."""

    code: str = msgspec.field(name="Code")
    """The product's code, which its series give as their Product."""
    name: str = msgspec.field(name="Name")
    """The product's full name."""
    commodity: str = msgspec.field(name="Commodity")
    """The underlying commodity."""
    currency: str = msgspec.field(name="Currency")
    """The settlement currency."""
    tick: Decimal = msgspec.field(name="Tick")
    """The tick size. Prices are multiples of it."""
    lot: Decimal = msgspec.field(name="Lot")
    """The lot size. Quantities are multiples of it."""
    calendar: str = msgspec.field(name="Calendar")
    """The calendar of the product's bank days."""
    series: list[Series] = msgspec.field(name="./Series", default_factory=list)
    """A product's series of one shape and period."""


class Event(Record, frozen=True, kw_only=True):
    """A snapshot or an update."""

    sequence: int = msgspec.field(name="Sequence")
    """The event's number in the token's feed, counted from 1 without gaps."""
    topic: str = msgspec.field(name="Topic")
    """The topic."""
    instrument: str | None = msgspec.field(name="Instrument", default=None)
    """The instrument, if the event concerns only one."""
    snapshot: bool = msgspec.field(name="Snapshot", default=False)
    """Whether the event is a snapshot, which replaces all that came before."""
    executions: list[Execution] = msgspec.field(name="./Execution", default_factory=list)
    """One step in an order's life."""
    orders: list[Order] = msgspec.field(name="./Order", default_factory=list)
    """An order on one of your trading accounts."""
    trades: list[Trade] = msgspec.field(name="./Trade", default_factory=list)
    """Your side of a deal. The other side is never named."""
    bids: list[Bid] = msgspec.field(name="./Bid", default_factory=list)
    """A buy order in the book."""
    asks: list[Ask] = msgspec.field(name="./Ask", default_factory=list)
    """A sell order in the book."""
    removed: list[Removed] = msgspec.field(name="./Removed", default_factory=list)
    """An entry that has left the book."""
    bid_levels: list[BidLevel] = msgspec.field(name="./BidLevel", default_factory=list)
    """The buy orders at one price."""
    ask_levels: list[AskLevel] = msgspec.field(name="./AskLevel", default_factory=list)
    """The sell orders at one price."""
    prices: list[Prices] = msgspec.field(name="./Prices", default_factory=list)
    """An instrument's best prices and trading statistics. Last, VWAP and Volume cover continuous
    trading.
    """
    market_trades: list[MarketTrade] = msgspec.field(name="./MarketTrade", default_factory=list)
    """A deal as the market sees it, with neither side named."""
    rectified_trades: list[RectifiedTrade] = msgspec.field(name="./RectifiedTrade", default_factory=list)
    """The new terms that the clearing house has given an earlier deal."""
    market_states: list[MarketState] = msgspec.field(name="./MarketState", default_factory=list)
    """The trading state of a market."""
    instruments: list[Instrument] = msgspec.field(name="./Instrument", default_factory=list)
    """A tradable instrument. A Custom instrument has no product or price range."""
    news: list[News] = msgspec.field(name="./News", default_factory=list)
    """A message to the market."""
    auction_results: list[AuctionResult] = msgspec.field(name="./AuctionResult", default_factory=list)
    """One hour of the day-ahead auction."""
    alarms: list[Alarm] = msgspec.field(name="./Alarm", default_factory=list)
    """A price alert."""
    watchlists: list[Watchlist] = msgspec.field(name="./Watchlist", default_factory=list)
    """A named list of instruments."""
    notices: list[Notice] = msgspec.field(name="./Notice", default_factory=list)
    """A message from the clearing house."""


class Execution(Record, frozen=True, kw_only=True):
    """One step in an order's life."""

    type: Literal["New", "Trade", "Replaced", "Cancelled", "Expired", "Suspended", "Activated", "Triggered", "TradeCancelled", "TradeCorrected"] = msgspec.field(name="Type")
    """The kind of execution."""
    exec_id: str = msgspec.field(name="ExecID")
    """The execution's ID, which is never reused and is the same over FIX."""
    time: dt.datetime = msgspec.field(name="Time")
    """The time of the execution."""
    reason: str | None = msgspec.field(name="Reason", default=None)
    """The reason for an unsolicited change by the venue."""


class Exposure(Record, frozen=True, kw_only=True):
    """A member's daily overnight position exposure."""

    member: str = msgspec.field(name="Member")
    """The member."""
    days: int = msgspec.field(name="Days")
    """The number of delivery days covered, from tomorrow."""
    long: Decimal = msgspec.field(name="Long")
    """The MWh in the half hours in which the member is long."""
    short: Decimal = msgspec.field(name="Short")
    """The MWh in the half hours in which the member is short."""
    amount: Decimal = msgspec.field(name="Amount")
    """The exposure. Long positions count only in a deficit."""
    limit: Decimal = msgspec.field(name="Limit")
    """The member's base collateral."""
    alarm: bool = msgspec.field(name="Alarm")
    """Whether Amount is past an alarm level."""
    alarm_level: Decimal | None = msgspec.field(name="AlarmLevel", default=None)
    """The highest alarm level passed, as a share of Limit."""
    long_days: int = msgspec.field(name="LongDays")
    """The number of days over which Long is counted."""
    short_days: int = msgspec.field(name="ShortDays")
    """The number of days over which Short is counted."""


class Fault(Record, frozen=True, kw_only=True):
    """A fault on a user's FIX connection or XML requests."""

    user: str = msgspec.field(name="User")
    """The user who has the fault."""
    fault: Literal["Drop", "SkipSequence", "LoseMessage", "Duplicate", "CorruptChecksum", "WithholdHeartbeats", "DelayReplies", "RejectOrder", "FillInParts", "FillBeforeCancel", "PendingNew", "PendingCancel", "PendingReplace", "Unavailable", "LoseReply", "ExpireToken", "FeedGap"] = msgspec.field(name="Fault")
    """The kind of fault."""
    count: int | None = msgspec.field(name="Count", default=None)
    """The fault's remaining count, in the unit of InjectFault's Count."""
    seconds: Decimal | None = msgspec.field(name="Seconds", default=None)
    """The delay, in seconds."""
    channel: Literal["FIX", "XML"] | None = msgspec.field(name="Channel", default=None)
    """The API that has the fault, unless both do."""


class Field(Record, frozen=True, kw_only=True):
    """One field of a FIX message."""

    tag: int = msgspec.field(name="Tag")
    """The field's tag number."""
    name: str | None = msgspec.field(name="Name", default=None)
    """The field's name, if it has one."""
    value: str = msgspec.field(name="Value")
    """The value as it was sent, or *** for a secret."""
    meaning: str | None = msgspec.field(name="Meaning", default=None)
    """The meaning of a coded value."""


class File(Record, frozen=True, kw_only=True):
    """An ECVAA-I004 notification file for Elexon."""

    name: str = msgspec.field(name="Name")
    """The file's name in the outbox."""
    time: dt.datetime = msgspec.field(name="Time")
    """The time at which the file was made."""
    account: str = msgspec.field(name="Account")
    """The delivery account."""
    volume: Decimal = msgspec.field(name="Volume")
    """The sum of the volumes of the file's settlement periods."""


class FileContent(Record, frozen=True, kw_only=True):
    """The text of a notification file for Elexon."""

    name: str = msgspec.field(name="Name")
    """The file's name in the outbox."""
    time: dt.datetime = msgspec.field(name="Time")
    """The time at which the file was made."""
    account: str = msgspec.field(name="Account")
    """The delivery account."""
    volume: Decimal = msgspec.field(name="Volume")
    """The sum of the volumes of the file's settlement periods."""
    content: str = msgspec.field(name=TEXT)
    """The element's text."""


class FinalSettlement(Record, frozen=True, kw_only=True):
    """A series whose positions are settled for good at the next end of day."""

    instrument: str = msgspec.field(name="Instrument")
    """The series' designation."""


class Fix(Record, frozen=True, kw_only=True):
    """A series' settlement price for a day."""

    instrument: str = msgspec.field(name="Instrument")
    """The series' designation."""
    date: dt.date = msgspec.field(name="Date")
    """The day of the fix."""
    kind: Literal["Daily", "Expiration", "Option"] = msgspec.field(name="Kind")
    """The kind of fix. An Option Fix is a price of the underlying."""
    method: Literal["Override", "LastTrade", "Spread", "ChiefTrader", "Previous", "Average", "Theoretical"] = msgspec.field(name="Method")
    """The method by which the fix was set."""
    price: Decimal = msgspec.field(name="Price")
    """The settlement price."""


class FixMessage(Record, frozen=True, kw_only=True):
    """A FIX message, or the venue's note on a connection."""

    number: int = msgspec.field(name="Number")
    """The entry's number, counted from 1 since the venue started."""
    time: dt.datetime = msgspec.field(name="Time")
    """The time of the entry, by the wall clock."""
    connection: int = msgspec.field(name="Connection")
    """The connection's number, counted from 1 since the venue started."""
    user: str | None = msgspec.field(name="User", default=None)
    """The user whose CompID the connection gave."""
    direction: Literal["In", "Out", "Note"] = msgspec.field(name="Direction")
    """The direction of the message. In is towards the venue."""
    text: str = msgspec.field(name="Text")
    """The note, or the message with | for SOH."""
    fields: list[Field] = msgspec.field(name="./Field", default_factory=list)
    """One field of a FIX message."""


class Index(Record, frozen=True, kw_only=True):
    """The market index of a half hour. Below 25 MWh both figures are zero."""

    number: int = msgspec.field(name="Number")
    """The settlement period, from 1 at local midnight."""
    start: dt.datetime = msgspec.field(name="Start")
    """The start of the settlement period."""
    price: Decimal = msgspec.field(name="Price")
    """The volume-weighted average price."""
    volume: Decimal = msgspec.field(name="Volume")
    """The MWh that qualified for the index."""


class Instruction(Record, frozen=True, kw_only=True):
    """The settlement instruction for one side of a trade in a security."""

    reference: str = msgspec.field(name="Reference")
    """The instruction's reference, of 16 characters."""
    trade_id: str = msgspec.field(name="TradeID")
    """The ID of the trade."""
    status: Literal["Waiting", "Sent", "Unmatched", "Matched", "Settled", "Cancelling", "Cancelled", "Rejected"] = msgspec.field(name="Status")
    """The instruction's status. A Waiting instruction lacks a CSD account."""
    member: str = msgspec.field(name="Member")
    """The member whose trade it settles."""
    side: Literal["Buy", "Sell"] = msgspec.field(name="Side")
    """The side of the trade. A buyer's instruction is an MT541, and a seller's an MT543."""
    instrument: str = msgspec.field(name="Instrument")
    """The instrument's code."""
    isin: str = msgspec.field(name="ISIN")
    """The security's ISIN."""
    quantity: Decimal = msgspec.field(name="Quantity")
    """The number of units to settle."""
    settled: Decimal = msgspec.field(name="Settled")
    """The number of units that have settled."""
    amount: Decimal = msgspec.field(name="Amount")
    """The amount that the buyer pays, with its currency's decimals."""
    currency: str = msgspec.field(name="Currency")
    """The currency of Amount."""
    time: dt.datetime = msgspec.field(name="Time")
    """The time of the trade."""
    settlement_date: dt.date = msgspec.field(name="SettlementDate")
    """The intended settlement date."""
    csd_account: str | None = msgspec.field(name="CsdAccount", default=None)
    """The account at the depository."""
    reason: str | None = msgspec.field(name="Reason", default=None)
    """The reason for the status."""


class Instrument(Record, frozen=True, kw_only=True):
    """A tradable instrument. A Custom instrument has no product or price range."""

    code: str = msgspec.field(name="Code")
    """The code that names the instrument in every request. Letter case matters."""
    market: Literal["Spot", "Prompt", "Auction", "Derivatives", "Custom"] = msgspec.field(name="Market")
    """The instrument's market. Configured instruments are in Custom."""
    state: Literal["PROP", "COTR", "HALT", "CLSD"] = msgspec.field(name="State")
    """The trading state: pre-open, continuous trading, halted or closed."""
    product: str | None = msgspec.field(name="Product", default=None)
    """The product's code."""
    delivery_start: dt.datetime | None = msgspec.field(name="DeliveryStart", default=None)
    """The start of delivery."""
    delivery_end: dt.datetime | None = msgspec.field(name="DeliveryEnd", default=None)
    """The end of delivery."""
    hours: Decimal | None = msgspec.field(name="Hours", default=None)
    """The number of delivery hours between DeliveryStart and DeliveryEnd."""
    trading_end: dt.datetime | None = msgspec.field(name="TradingEnd", default=None)
    """The time at which trading in the instrument closes."""
    rolls_at: dt.datetime | None = msgspec.field(name="RollsAt", default=None)
    """The time at which the contract rolls to the Spot market."""
    tick: Decimal = msgspec.field(name="Tick")
    """The tick size. Prices are multiples of it."""
    lot: Decimal = msgspec.field(name="Lot")
    """The lot size. Quantities are multiples of it."""
    currency: str = msgspec.field(name="Currency")
    """The currency of the instrument's prices."""
    min_price: Decimal | None = msgspec.field(name="MinPrice", default=None)
    """The lowest price allowed."""
    max_price: Decimal | None = msgspec.field(name="MaxPrice", default=None)
    """The highest price allowed."""
    isin: str | None = msgspec.field(name="ISIN", default=None)
    """The ISIN of a security."""
    expiration_day: dt.date | None = msgspec.field(name="ExpirationDay", default=None)
    """The Expiration Day of a series."""
    size: Decimal | None = msgspec.field(name="Size", default=None)
    """The contract size of a series: the volume in a quantity of one."""
    unit: str | None = msgspec.field(name="Unit", default=None)
    """The unit of Size."""
    multiplier: Decimal | None = msgspec.field(name="Multiplier", default=None)
    """The contract multiplier: the value of a quantity of one at a price of one."""
    right: Literal["Call", "Put"] | None = msgspec.field(name="Right", default=None)
    """Whether an option is a call or a put."""
    strike: Decimal | None = msgspec.field(name="Strike", default=None)
    """The strike price of an option."""
    underlying: str | None = msgspec.field(name="Underlying", default=None)
    """The underlying of an option."""
    expired: bool = msgspec.field(name="Expired", default=False)
    """Whether the instrument is no longer listed."""


class InstrumentState(Record, frozen=True, kw_only=True):
    """The trading state of an instrument."""

    instrument: str = msgspec.field(name="Instrument")
    """The instrument's code."""
    market: Literal["Spot", "Prompt", "Auction", "Derivatives", "Custom"] = msgspec.field(name="Market")
    """The instrument's market."""
    state: Literal["PROP", "COTR", "HALT", "CLSD"] = msgspec.field(name="State")
    """The trading state, which is the market's unless the instrument itself is halted."""
    halted: bool = msgspec.field(name="Halted", default=False)
    """Whether an operator has halted the instrument."""


class Invoice(Record, frozen=True, kw_only=True):
    """An invoice. The member is paid a SelfBilling or a type that ends in Credit, and pays the others."""

    invoice_id: int = msgspec.field(name="InvoiceID")
    """The invoice's number, counted from 1 without gaps."""
    type: Literal["Invoice", "SelfBilling", "Fee", "FeeCredit", "Derivatives", "DerivativesCredit", "Miscellaneous", "MiscellaneousCredit"] = msgspec.field(name="Type")
    """The type of invoice, which says who pays and for what."""
    member: str = msgspec.field(name="Member")
    """The member whose trades are invoiced."""
    clearer: str = msgspec.field(name="Clearer")
    """The clearing member that settles the invoice."""
    settlement_account: str = msgspec.field(name="SettlementAccount")
    """The account on which the invoice is settled."""
    date: dt.date = msgspec.field(name="Date")
    """The day of delivery, or else of issue."""
    issue_date: dt.date = msgspec.field(name="IssueDate")
    """The day at whose end the invoice was issued."""
    due_date: dt.date = msgspec.field(name="DueDate")
    """The date on which payment is due."""
    amount: Decimal = msgspec.field(name="Amount")
    """The amount before VAT, without a sign."""
    vat: Decimal = msgspec.field(name="VAT")
    """The VAT on Amount."""
    total: Decimal = msgspec.field(name="Total")
    """The amount including VAT."""
    correction: bool = msgspec.field(name="Correction")
    """Whether the invoice adjusts a day that was invoiced before."""
    status: Literal["Invoiced", "Paid", "Cancelled"] = msgspec.field(name="Status")
    """Whether it has been paid or cancelled."""
    paid: dt.datetime | None = msgspec.field(name="Paid", default=None)
    """The time at which the invoice was marked paid."""
    currency: str = msgspec.field(name="Currency")
    """The currency of the amounts. Energy and fees are in GBP."""
    reason: str | None = msgspec.field(name="Reason", default=None)
    """The reason for which the invoice was cancelled."""


class Line(Record, frozen=True, kw_only=True):
    """A line of an invoice."""

    account: str = msgspec.field(name="Account")
    """The trading or delivery account."""
    item: str = msgspec.field(name="Item")
    """The contract, the kind of fee, or the series and its kind of cash."""
    volume: Decimal = msgspec.field(name="Volume")
    """The volume in MWh: net bought for a contract, or chargeable for a fee."""
    amount: Decimal = msgspec.field(name="Amount")
    """The amount that the member owes for the line, not rounded."""


class Loaded(Record, frozen=True, kw_only=True):
    """The result of loading prices."""

    prices: int = msgspec.field(name="Prices")
    """The number of prices loaded."""
    too_late: int | None = msgspec.field(name="TooLate", default=None)
    """The number of them that are too late to correct anything."""
    warning: str | None = msgspec.field(name="Warning", default=None)
    """Which prices are too late, in words."""
    reading: str | None = msgspec.field(name="Reading", default=None)
    """How a file was read: its columns, zone and unit, and what was left out."""


class MarginCall(Record, frozen=True, kw_only=True):
    """A margin call whose deadline has not passed."""

    member: str = msgspec.field(name="Member")
    """The member."""
    kind: Literal["EndOfDay", "Intraday", "Extraordinary"] = msgspec.field(name="Kind")
    """The kind of call."""
    deadline: dt.datetime = msgspec.field(name="Deadline")
    """The time by which the call must be met."""
    required: Decimal = msgspec.field(name="Required")
    """The collateral that the call requires."""
    outstanding: Decimal = msgspec.field(name="Outstanding")
    """The part of the required collateral that is still missing."""


class MarginParameter(Record, frozen=True, kw_only=True):
    """A margin parameter that the clearing house has set."""

    name: str = msgspec.field(name="Name")
    """The parameter's name."""
    value: Decimal = msgspec.field(name="Value")
    """The parameter's value."""


class MarginSummary(Record, frozen=True, kw_only=True):
    """A member's margin and collateral, with its NCMs' margin if it is a GCM. An amount to be covered
    is negative.
    """

    member: str = msgspec.field(name="Member")
    """The member."""
    run: Literal["Live", "Intraday", "EndOfDay"] = msgspec.field(name="Run")
    """The margin run that produced the summary."""
    time: dt.datetime = msgspec.field(name="Time")
    """The time of the calculation."""
    initial_margin: Decimal = msgspec.field(name="InitialMargin")
    """Initial margin, for delivery from D+3 and for derivatives."""
    variation_margin: Decimal = msgspec.field(name="VariationMargin")
    """The unrealised profit or loss on delivery from D+3 and on derivatives."""
    delivery_margin: Decimal = msgspec.field(name="DeliveryMargin")
    """Delivery margin, for delivery up to D+2."""
    billing_margin: Decimal = msgspec.field(name="BillingMargin")
    """Outstanding invoices with VAT, and cash owed on derivatives."""
    daily_margin_call: Decimal = msgspec.field(name="DailyMarginCall")
    """The sum of initial, variation, delivery and billing margin."""
    base_collateral_call: Decimal = msgspec.field(name="BaseCollateralCall")
    """The fixed base collateral required of the member."""
    extraordinary_margin_call: Decimal = msgspec.field(name="ExtraordinaryMarginCall")
    """The extraordinary margin set by the clearing house."""
    collateral_call: Decimal = msgspec.field(name="CollateralCall")
    """The sum of the daily, base and extraordinary calls. A positive daily call counts as zero."""
    cash: Decimal = msgspec.field(name="Cash")
    """Cash collateral."""
    guarantees: Decimal = msgspec.field(name="Guarantees")
    """Guarantees and letters of credit."""
    surplus: Decimal = msgspec.field(name="Surplus")
    """The collateral in excess of the collateral call. A deficit is negative."""
    temporary_surplus: Decimal | None = msgspec.field(name="TemporarySurplus", default=None)
    """The surplus between margin runs, which the limit check uses. Only a live summary has it."""
    position: Decimal = msgspec.field(name="Position")
    """Net MWh bought and not yet invoiced."""
    factor: Decimal = msgspec.field(name="Factor")
    """The share of base collateral that counts towards the limit, for a long or a short position."""
    actual_limit: Decimal = msgspec.field(name="ActualLimit")
    """The surplus, plus the share of base collateral that Factor gives."""
    limit_check: bool = msgspec.field(name="LimitCheck")
    """Whether the limit is enforced."""
    status: Literal["OK", "Warning", "Breach"] = msgspec.field(name="Status")
    """The member's limit status, which is always OK without a limit check."""
    blocked: str | None = msgspec.field(name="Blocked", default=None)
    """The reason that the member may not trade now."""
    in_default: bool = msgspec.field(name="InDefault", default=False)
    """Whether the member has missed a deadline."""
    suspended_from: dt.datetime | None = msgspec.field(name="SuspendedFrom", default=None)
    """The time at which the member's grace period ends and its suspension begins."""


class Market(Record, frozen=True, kw_only=True):
    """A market and its hours, in UK time. A market with no hours is always open."""

    name: Literal["Spot", "Prompt", "Auction", "Derivatives", "Custom"] = msgspec.field(name="Name")
    """The market's name."""
    state: Literal["PROP", "COTR", "HALT", "CLSD"] = msgspec.field(name="State")
    """The market's current trading state."""
    opens: str | None = msgspec.field(name="Opens", default=None)
    """The opening time on each day or, for Prompt and Derivatives, on each bank day."""
    closes: str | None = msgspec.field(name="Closes", default=None)
    """The closing time."""


class MarketState(Record, frozen=True, kw_only=True):
    """The trading state of a market."""

    market: Literal["Spot", "Prompt", "Auction", "Derivatives", "Custom"] = msgspec.field(name="Market")
    """The market."""
    state: Literal["PROP", "COTR", "HALT", "CLSD"] = msgspec.field(name="State")
    """The trading state: pre-open, continuous trading, halted or closed."""
    session_id: int = msgspec.field(name="SessionID")
    """The number of the trading session."""
    since: dt.datetime = msgspec.field(name="Since")
    """The time at which this state began."""
    halted: bool = msgspec.field(name="Halted", default=False)
    """Whether an operator's halt is in force."""


class MarketTrade(Record, frozen=True, kw_only=True):
    """A deal as the market sees it, with neither side named."""

    deal_id: str = msgspec.field(name="DealID")
    """The deal's ID: its trading session and number, as in `150-78`."""
    time: dt.datetime = msgspec.field(name="Time")
    """The time of the deal."""
    instrument: str = msgspec.field(name="Instrument")
    """The instrument's code."""
    price: Decimal = msgspec.field(name="Price")
    """The traded price."""
    quantity: Decimal = msgspec.field(name="Quantity")
    """The traded quantity."""
    aggressor: Literal["Buy", "Sell"] | None = msgspec.field(name="Aggressor", default=None)
    """The side of the incoming order."""
    source: Literal["Continuous", "Auction", "OTC", "Broker"] = msgspec.field(name="Source")
    """The way that the deal was made."""
    cancelled: bool = msgspec.field(name="Cancelled", default=False)
    """Whether the operator has cancelled the deal."""


class More(Record, frozen=True, kw_only=True):
    """A marker that the list continues on another page."""

    after: str = msgspec.field(name="After")
    """The value to pass as After to get the next page."""
    date: dt.date | None = msgspec.field(name="Date", default=None)
    """The value to pass as Date, so that the next page is of the same day even after midnight."""
    session_id: int | None = msgspec.field(name="SessionID", default=None)
    """The value to pass as SessionID, so that the next page cannot come from another trading session."""


class News(Record, frozen=True, kw_only=True):
    """A message to the market."""

    news_id: int = msgspec.field(name="NewsID")
    """The message's number, counted from 1."""
    time: dt.datetime = msgspec.field(name="Time")
    """The time of publication."""
    source: Literal["Operator", "Cycle", "Auction"] = msgspec.field(name="Source")
    """The source of the message."""
    headline: str = msgspec.field(name="Headline")
    """The headline."""
    text: str | None = msgspec.field(name="Text", default=None)
    """The body of the message."""


class Notice(Record, frozen=True, kw_only=True):
    """A message from the clearing house."""

    notice_id: int = msgspec.field(name="NoticeID")
    """The notice's number, which rises with time."""
    time: dt.datetime = msgspec.field(name="Time")
    """The time of the notice."""
    member: str | None = msgspec.field(name="Member", default=None)
    """The member concerned. An alarm, which is for operators, has none."""
    kind: Literal["Warning", "Breach", "Reopened", "MarginCall", "Default", "Suspension", "Invoices", "Alarm", "Exercise", "Parameters", "Unmatched"] = msgspec.field(name="Kind")
    """The subject of the notice."""
    text: str = msgspec.field(name="Text")
    """The message."""


class OmittedTasks(Record, frozen=True, kw_only=True):
    """The tasks of one kind beyond the first 500."""

    kind: Literal["Default", "MarginCall", "Unnotified", "ReferencePrice", "Fix", "Exercise", "Instruction", "Invoice"] = msgspec.field(name="Kind")
    """The kind of task."""
    count: int = msgspec.field(name="Count")
    """The number of tasks left out."""


class OpenLot(Record, frozen=True, kw_only=True):
    """An open lot of a position. Lots are listed oldest first."""

    quantity: Decimal = msgspec.field(name="Quantity")
    """The lot's quantity, which is negative if it was sold."""
    price: Decimal = msgspec.field(name="Price")
    """The price at which the lot was traded or last marked. It is zero for an option."""


class Order(Record, frozen=True, kw_only=True):
    """An order on one of your trading accounts."""

    order_id: int = msgspec.field(name="OrderID")
    """The venue's ID for the order, which never changes."""
    client_order_id: str | None = msgspec.field(name="ClientOrderID", default=None)
    """The ID that the order's owner gave it."""
    instrument: str = msgspec.field(name="Instrument")
    """The instrument's code."""
    side: Literal["Buy", "Sell"] = msgspec.field(name="Side")
    """The side of the order."""
    price: Decimal | None = msgspec.field(name="Price", default=None)
    """The limit price. A market or stop order has none."""
    quantity: Decimal = msgspec.field(name="Quantity")
    """The total quantity, including Filled."""
    filled: Decimal = msgspec.field(name="Filled")
    """The quantity that has traded."""
    remaining: Decimal = msgspec.field(name="Remaining")
    """The quantity that may still trade. It is zero once the order is closed."""
    average_price: Decimal | None = msgspec.field(name="AveragePrice", default=None)
    """The average price of the order's fills, weighted by quantity."""
    status: Literal["Active", "Waiting", "Suspended", "Filled", "Cancelled", "Expired"] = msgspec.field(name="Status")
    """The order's status. Only an Active order is in the book. A stop or an OTC report is Waiting."""
    type: Literal["Limit", "Market", "Stop", "StopLimit", "OTC"] = msgspec.field(name="Type")
    """The order type. OTC is a report of a trade agreed off the book."""
    time_in_force: Literal["Day", "GTC", "GTD", "IOC", "FOK"] = msgspec.field(name="TimeInForce")
    """The order's time in force."""
    expire_time: dt.datetime | None = msgspec.field(name="ExpireTime", default=None)
    """The time at which a GTD order expires."""
    stop_price: Decimal | None = msgspec.field(name="StopPrice", default=None)
    """The price that triggers a stop order."""
    all_or_none: bool = msgspec.field(name="AllOrNone", default=False)
    """Whether the order trades only in full."""
    post_only: bool = msgspec.field(name="PostOnly", default=False)
    """Whether the order may only rest, and never takes from the book."""
    min_quantity: Decimal | None = msgspec.field(name="MinQuantity", default=None)
    """The least quantity that must trade on entry."""
    clip: Decimal | None = msgspec.field(name="Clip", default=None)
    """The quantity that an iceberg order displays at a time."""
    auto_suspend: bool = msgspec.field(name="AutoSuspend", default=False)
    """Whether the order is suspended at logout."""
    quote_id: str | None = msgspec.field(name="QuoteID", default=None)
    """The quote that the order is a side of."""
    counterparty: str | None = msgspec.field(name="Counterparty", default=None)
    """The member that an OTC report names."""
    account: str = msgspec.field(name="Account")
    """The trading account."""
    csd_account: str | None = msgspec.field(name="CsdAccount", default=None)
    """The depository account on which a security settles."""
    user: str = msgspec.field(name="User")
    """The user who entered the order."""
    channel: Literal["FIX", "XML"] = msgspec.field(name="Channel")
    """The API over which the order was entered or last renamed."""
    entered: dt.datetime = msgspec.field(name="Entered")
    """The time at which the order was accepted."""
    text: str | None = msgspec.field(name="Text", default=None)
    """The owner's note on the order."""


class Parameter(Record, frozen=True, kw_only=True):
    """A parameter of an action. A parameter with no Type holds other parameters."""

    name: str = msgspec.field(name="Name")
    """The element's name."""
    description: str = msgspec.field(name="Description")
    """The meaning of the parameter."""
    type: str | None = msgspec.field(name="Type", default=None)
    """The parameter's XSD type."""
    range: str | None = msgspec.field(name="Range", default=None)
    """The values that the parameter accepts, in words."""
    choices: str | None = msgspec.field(name="Choices", default=None)
    """The allowed values, separated by spaces."""
    required: bool = msgspec.field(name="Required")
    """Whether the parameter must be given."""
    default: str | None = msgspec.field(name="Default", default=None)
    """The value used when the parameter is absent."""
    example: str | None = msgspec.field(name="Example", default=None)
    """The parameter's value in the worked example."""
    max_occurs: int = msgspec.field(name="MaxOccurs")
    """The number of times that the parameter may be given."""
    parameters: list[Parameter] = msgspec.field(name="./Parameter", default_factory=list)
    """A parameter of an action. A parameter with no Type holds other parameters."""


class Period(Record, frozen=True, kw_only=True):
    """A delivery account's volume in one settlement period."""

    account: str = msgspec.field(name="Account")
    """The delivery account."""
    number: int = msgspec.field(name="Number")
    """The settlement period, from 1 at local midnight."""
    start: dt.datetime = msgspec.field(name="Start")
    """The start of the settlement period."""
    volume: Decimal = msgspec.field(name="Volume")
    """Net MWh, positive when the member bought."""
    notified: Decimal = msgspec.field(name="Notified")
    """The volume in the last notification file for Elexon."""


class PeriodProfit(Record, frozen=True, kw_only=True):
    """The position in one half hour across all power contracts, and its profit in GBP before fees and
    VAT.
    """

    number: int = msgspec.field(name="Number")
    """The settlement period, from 1 at local midnight."""
    start: dt.datetime = msgspec.field(name="Start")
    """The start of the settlement period."""
    bought: Decimal = msgspec.field(name="Bought")
    """The MW bought."""
    sold: Decimal = msgspec.field(name="Sold")
    """The MW sold."""
    net: Decimal = msgspec.field(name="Net")
    """The quantity bought less the quantity sold. Power is in MW."""
    average_price: Decimal | None = msgspec.field(name="AveragePrice", default=None)
    """The average price of the open position, to six decimals."""
    mark: Decimal | None = msgspec.field(name="Mark", default=None)
    """The price at which the open position is valued, if one is known."""
    realised: Decimal | None = msgspec.field(name="Realised", default=None)
    """The profit on what has been both bought and sold."""
    unrealised: Decimal | None = msgspec.field(name="Unrealised", default=None)
    """The profit on the open position, at the mark."""
    total: Decimal | None = msgspec.field(name="Total", default=None)
    """The sum of the realised and the unrealised profit."""


class PeriodRisk(Record, frozen=True, kw_only=True):
    """The risk parameters that apply today to one half hour of delivery."""

    number: int = msgspec.field(name="Number")
    """The settlement period, from 1 at local midnight."""
    start: dt.datetime = msgspec.field(name="Start")
    """The start of the settlement period."""
    calendar: Decimal = msgspec.field(name="Calendar")
    """The parameter of initial margin on calendar contracts."""
    efa: Decimal = msgspec.field(name="EFA")
    """The parameter of initial margin on EFA contracts."""
    buyer: Decimal = msgspec.field(name="Buyer")
    """The parameter of delivery margin on a net purchase."""
    seller: Decimal = msgspec.field(name="Seller")
    """The parameter of delivery margin on a net sale."""


class Position(Record, frozen=True, kw_only=True):
    """A net position in a contract that has not been delivered and invoiced."""

    member: str = msgspec.field(name="Member")
    """The member that holds the position."""
    account: str = msgspec.field(name="Account")
    """The trading or clearing account."""
    instrument: str = msgspec.field(name="Instrument")
    """The instrument's code."""
    net: Decimal = msgspec.field(name="Net")
    """The quantity bought less the quantity sold. Power is in MW."""


class PossibleError(Record, frozen=True, kw_only=True):
    """An error that follows from an action's access and parameters. The action may give others too."""

    code: str = msgspec.field(name="Code")
    """The error's code."""
    http_status: int = msgspec.field(name="HttpStatus")
    """The HTTP status of the reply."""
    description: str = msgspec.field(name="Description")
    """The meaning of the error."""


class Prices(Record, frozen=True, kw_only=True):
    """An instrument's best prices and trading statistics. Last, VWAP and Volume cover continuous
    trading.
    """

    instrument: str = msgspec.field(name="Instrument")
    """The instrument's code."""
    bid: Decimal | None = msgspec.field(name="Bid", default=None)
    """The best bid."""
    bid_quantity: Decimal | None = msgspec.field(name="BidQuantity", default=None)
    """The displayed quantity at the best bid."""
    ask: Decimal | None = msgspec.field(name="Ask", default=None)
    """The best ask."""
    ask_quantity: Decimal | None = msgspec.field(name="AskQuantity", default=None)
    """The displayed quantity at the best ask."""
    last: Decimal | None = msgspec.field(name="Last", default=None)
    """The last price traded."""
    last_quantity: Decimal | None = msgspec.field(name="LastQuantity", default=None)
    """The quantity of the last trade."""
    last_time: dt.datetime | None = msgspec.field(name="LastTime", default=None)
    """The time of the last trade."""
    trend: Literal["Up", "Down"] | None = msgspec.field(name="Trend", default=None)
    """The direction of the latest change in the last price."""
    vwap: Decimal | None = msgspec.field(name="VWAP", default=None)
    """The volume-weighted average price of this trading session."""
    volume: Decimal = msgspec.field(name="Volume")
    """The quantity traded in this trading session."""
    open_interest: Decimal = msgspec.field(name="OpenInterest")
    """The sum of all long positions."""


class Product(Record, frozen=True, kw_only=True):
    """A power product, which defines the delivery shape of its contracts."""

    code: str = msgspec.field(name="Code")
    """The product's code, with which its contracts' codes begin."""
    name: str = msgspec.field(name="Name")
    """The product's full name."""
    listing: Literal["rolling", "prompt", "auction"] = msgspec.field(name="Listing")
    """The way that contracts are listed: in Spot, in Prompt and then Spot, or in the auction."""
    day: Literal["calendar", "efa", "weekend"] = msgspec.field(name="Day")
    """The kind of day that the product's contracts divide."""
    minutes: int | None = msgspec.field(name="Minutes", default=None)
    """The length of each numbered contract, in minutes."""
    blocks: str | None = msgspec.field(name="Blocks", default=None)
    """The EFA blocks in which the product delivers."""


class Profile(Record, frozen=True, kw_only=True):
    """A user's profile."""

    user_name: str = msgspec.field(name="UserName")
    """The user's name."""
    member: str | None = msgspec.field(name="Member", default=None)
    """The user's member. An operator has none."""
    privileges: str = msgspec.field(name="Privileges")
    """The user's privileges, separated by spaces."""
    allowed_ips: str = msgspec.field(name="AllowedIPs")
    """The addresses from which the user may log in, separated by spaces."""
    comp_id: str | None = msgspec.field(name="CompID", default=None)
    """The user's FIX SenderCompID."""
    totp: bool = msgspec.field(name="TOTP")
    """Whether Login asks the user for a one-time code."""
    auto_suspend: bool = msgspec.field(name="AutoSuspend")
    """The default of AutoSuspend for the user's orders."""
    locked: bool = msgspec.field(name="Locked")
    """Whether an operator has locked the user out."""


class ProfitTotal(Record, frozen=True, kw_only=True):
    """The sum of the contracts' profit in one currency."""

    currency: str = msgspec.field(name="Currency")
    """The currency."""
    realised: Decimal = msgspec.field(name="Realised")
    """The realised profit."""
    unrealised: Decimal = msgspec.field(name="Unrealised")
    """The unrealised profit."""
    total: Decimal = msgspec.field(name="Total")
    """The sum of the two."""
    unvalued: int = msgspec.field(name="Unvalued")
    """The number of positions that lack a cost or a mark."""


class Reading(Record, frozen=True, kw_only=True):
    """A note on how a file was read."""

    text: str = msgspec.field(name="Text")
    """The columns, zone, unit or currency that were found, or what was left out."""


class RectifiedTrade(Record, frozen=True, kw_only=True):
    """The new terms that the clearing house has given an earlier deal."""

    deal_id: str = msgspec.field(name="DealID")
    """The deal's ID, as in its `MarketTrade`."""
    time: dt.datetime = msgspec.field(name="Time")
    """The time at which the deal was made."""
    instrument: str = msgspec.field(name="Instrument")
    """The instrument's code."""
    price: Decimal = msgspec.field(name="Price")
    """The price from now on."""
    quantity: Decimal = msgspec.field(name="Quantity")
    """The quantity from now on."""


class Refused(Record, frozen=True, kw_only=True):
    """An order of a batch that was not accepted."""

    position: int = msgspec.field(name="Position")
    """The order's position in the batch, counted from 1."""
    client_order_id: str | None = msgspec.field(name="ClientOrderID", default=None)
    """Your ID for the order."""
    code: str = msgspec.field(name="Code")
    """The error code, as in an Error."""
    parameter: str | None = msgspec.field(name="Parameter", default=None)
    """The parameter at fault."""
    reason: str = msgspec.field(name="Reason")
    """The reason that the order was refused."""


class Removed(Record, frozen=True, kw_only=True):
    """An entry that has left the book."""

    entry_id: int = msgspec.field(name="EntryID")
    """The entry's ID."""


class ResultShape(Record, frozen=True, kw_only=True):
    """An element that an action's response may hold."""

    name: str = msgspec.field(name="Name")
    """The element's name."""
    description: str = msgspec.field(name="Description")
    """The meaning of the element."""
    attribute_shapes: list[AttributeShape] = msgspec.field(name="./AttributeShape", default_factory=list)
    """An attribute of a result element."""
    result_shapes: list[ResultShape] = msgspec.field(name="./ResultShape", default_factory=list)
    """An element that an action's response may hold."""


class Schema(Record, frozen=True, kw_only=True):
    """An XSD, as text."""

    path: str = msgspec.field(name="Path")
    """The URL path at which the XSD is served as a file."""
    content: str = msgspec.field(name=TEXT)
    """The element's text."""


class SequenceNumbers(Record, frozen=True, kw_only=True):
    """A FIX session's next sequence numbers."""

    next_incoming: int = msgspec.field(name="NextIncoming")
    """The MsgSeqNum that the user must send next."""
    next_outgoing: int = msgspec.field(name="NextOutgoing")
    """The MsgSeqNum that the venue will send next."""


class Series(Record, frozen=True, kw_only=True):
    """A product's series of one shape and period."""

    designation: str = msgspec.field(name="Designation")
    """The pattern of the series' designations."""
    period: str = msgspec.field(name="Period")
    """The delivery period that each series covers."""
    settlement: Literal["spot", "monthly", "average", "cascade", "split", "delivery", "exercise"] = msgspec.field(name="Settlement")
    """The way that the series settle when trading ends."""
    daily_settlement: bool = msgspec.field(name="DailySettlement")
    """Whether the series are marked to market at each Daily Fix."""
    index: str | None = msgspec.field(name="Index", default=None)
    """The index that gives the reference price."""
    less_index: str | None = msgspec.field(name="LessIndex", default=None)
    """The index that is subtracted from Index, for a price difference."""
    into: str | None = msgspec.field(name="Into", default=None)
    """The series that these cascade or split into."""
    underlying: str | None = msgspec.field(name="Underlying", default=None)
    """The underlying of an option."""
    risk: Decimal = msgspec.field(name="Risk")
    """The risk parameter."""


class SeriesPosition(Record, frozen=True, kw_only=True):
    """A trading account's position in a series."""

    account: str = msgspec.field(name="Account")
    """The trading account."""
    instrument: str = msgspec.field(name="Instrument")
    """The series' designation."""
    stage: Literal["Trading", "Delivering", "Settled"] = msgspec.field(name="Stage")
    """The stage of the series' life. Delivering follows expiry."""
    net: Decimal = msgspec.field(name="Net")
    """The quantity bought less the quantity sold."""
    price: Decimal = msgspec.field(name="Price")
    """The price of the latest trade or fix."""
    currency: str = msgspec.field(name="Currency")
    """The currency of Unsettled."""
    unsettled: Decimal = msgspec.field(name="Unsettled")
    """The amount still to be settled, valued at Price. For a DS future, it is the preliminary amount."""
    initial_margin: Decimal = msgspec.field(name="InitialMargin")
    """The initial margin, in GBP."""
    variation_margin: Decimal = msgspec.field(name="VariationMargin")
    """The variation margin, in GBP."""
    underlying: str | None = msgspec.field(name="Underlying", default=None)
    """The underlying of an option."""
    exercise: Decimal | None = msgspec.field(name="Exercise", default=None)
    """The number of options that the holder has instructed to exercise."""
    open_lots: list[OpenLot] = msgspec.field(name="./OpenLot", default_factory=list)
    """An open lot of a position. Lots are listed oldest first."""


class Session(Record, frozen=True, kw_only=True):
    """A login session."""

    token: str = msgspec.field(name="Token")
    """The session's token. Send it as `Authorization: Bearer TOKEN`."""
    user_name: str = msgspec.field(name="UserName")
    """The user who is logged in."""
    member: str | None = msgspec.field(name="Member", default=None)
    """The user's member. An operator has none."""
    idle_timeout: Decimal = msgspec.field(name="IdleTimeout")
    """The number of seconds without use after which the token expires."""


class Setting(Record, frozen=True, kw_only=True):
    """A setting that a program has stored for you."""

    name: str = msgspec.field(name="Name")
    """The setting's name."""
    value: str = msgspec.field(name="Value")
    """The setting's value."""


class SpotReference(Record, frozen=True, kw_only=True):
    """A series' reference price for a day. A day with no price takes the last one before it."""

    date: dt.date = msgspec.field(name="Date")
    """The day of delivery."""
    price: Decimal = msgspec.field(name="Price")
    """The reference price for the series' load profile."""


class Statistics(Record, frozen=True, kw_only=True):
    """An instrument's statistics for one day. Prices exclude OTC trades, and all figures exclude
    cancelled trades.
    """

    date: dt.date = msgspec.field(name="Date")
    """The day of trading."""
    instrument: str = msgspec.field(name="Instrument")
    """The instrument's code."""
    market: Literal["Spot", "Prompt", "Auction", "Derivatives", "Custom"] = msgspec.field(name="Market")
    """The market in which the instrument first traded that day."""
    open: Decimal | None = msgspec.field(name="Open", default=None)
    """The opening price."""
    high: Decimal | None = msgspec.field(name="High", default=None)
    """The highest price."""
    low: Decimal | None = msgspec.field(name="Low", default=None)
    """The lowest price."""
    last: Decimal | None = msgspec.field(name="Last", default=None)
    """The last price, which is the day's settlement price."""
    trades: int = msgspec.field(name="Trades")
    """The number of deals."""
    volume: Decimal = msgspec.field(name="Volume")
    """The total quantity traded."""
    value: Decimal = msgspec.field(name="Value")
    """The traded value: price times quantity times hours of delivery, or times a series' multiplier."""
    open_interest: Decimal = msgspec.field(name="OpenInterest")
    """The open interest after the last deal."""


class SubSystem(Record, frozen=True, kw_only=True):
    """A group of actions."""

    name: str = msgspec.field(name="Name")
    """The SubSystem's name."""
    description: str = msgspec.field(name="Description")
    """The purpose of the SubSystem."""
    actions: list[Action] = msgspec.field(name="./Action", default_factory=list)
    """An action of the API."""


class Subscribed(Record, frozen=True, kw_only=True):
    """A topic that this token's feed follows."""

    topic: Literal["Executions", "OrderDepth", "PriceDepth", "Prices", "Ticker", "SessionState", "InstrumentState", "News", "AuctionResults", "Alarms", "Watchlist", "Notices"] = msgspec.field(name="Topic")
    """The topic."""
    instrument: str | None = msgspec.field(name="Instrument", default=None)
    """The instrument, unless the subscription covers all instruments."""


class Subscription(Record, frozen=True, kw_only=True):
    """A subscription that is now in force."""

    topic: Literal["Executions", "OrderDepth", "PriceDepth", "Prices", "Ticker", "SessionState", "InstrumentState", "News", "AuctionResults", "Alarms", "Watchlist", "Notices"] = msgspec.field(name="Topic")
    """The topic."""
    instrument: str | None = msgspec.field(name="Instrument", default=None)
    """The instrument, unless the subscription covers all instruments."""
    after: int = msgspec.field(name="After")
    """The Sequence of the event just before the subscription's snapshot."""


class SwiftMessage(Record, frozen=True, kw_only=True):
    """An ISO 15022 message, as its text."""

    type: str = msgspec.field(name="Type")
    """The message type, such as MT541."""
    sender: Literal["Venue", "StandIn", "Depository"] = msgspec.field(name="Sender")
    """The sender of the message. StandIn is the built-in depository."""
    time: dt.datetime = msgspec.field(name="Time")
    """The time at which the message was sent or read."""
    content: str = msgspec.field(name=TEXT)
    """The element's text."""


class Task(Record, frozen=True, kw_only=True):
    """Something that the clearing house has to do or to chase."""

    kind: Literal["Default", "MarginCall", "Unnotified", "ReferencePrice", "Fix", "Exercise", "Instruction", "Invoice"] = msgspec.field(name="Kind")
    """The kind of task."""
    urgent: bool = msgspec.field(name="Urgent")
    """Whether the task is failing, late or due today."""
    subject: str = msgspec.field(name="Subject")
    """The member, account, index, series, instruction or invoice concerned."""
    member: str | None = msgspec.field(name="Member", default=None)
    """The member concerned."""
    date: dt.date | None = msgspec.field(name="Date", default=None)
    """The due date, or the first day concerned."""
    last_date: dt.date | None = msgspec.field(name="LastDate", default=None)
    """The last of the days that lack a price."""
    text: str = msgspec.field(name="Text")
    """The state of the matter, in words."""


class Throttle(Record, frozen=True, kw_only=True):
    """A limit on order messages a second."""

    scope: Literal["user", "member"] = msgspec.field(name="Scope")
    """Whether the limit is yours alone or shared by your member's users."""
    limit: int = msgspec.field(name="Limit")
    """The number of order messages allowed each second."""
    used: int = msgspec.field(name="Used")
    """The part of the limit that is used now."""


class Trade(Record, frozen=True, kw_only=True):
    """Your side of a deal. The other side is never named."""

    trade_id: str = msgspec.field(name="TradeID")
    """The trade's ID: its trading session, deal and order, as in `150-78-457`."""
    exec_id: str = msgspec.field(name="ExecID")
    """The fill's ID: its side, trading session and deal, as in `B:150:78`."""
    order_id: int = msgspec.field(name="OrderID")
    """The order that traded."""
    client_order_id: str | None = msgspec.field(name="ClientOrderID", default=None)
    """The order's ClientOrderID at the time of the trade."""
    instrument: str = msgspec.field(name="Instrument")
    """The instrument's code."""
    side: Literal["Buy", "Sell"] = msgspec.field(name="Side")
    """Whether you bought or sold."""
    price: Decimal = msgspec.field(name="Price")
    """The traded price."""
    quantity: Decimal = msgspec.field(name="Quantity")
    """The traded quantity."""
    account: str = msgspec.field(name="Account")
    """The trading account."""
    time: dt.datetime = msgspec.field(name="Time")
    """The time of the trade."""
    source: Literal["Continuous", "Auction", "OTC", "Broker"] = msgspec.field(name="Source")
    """The way that the deal was made."""
    cancelled: bool = msgspec.field(name="Cancelled", default=False)
    """Whether the operator has cancelled the trade."""


class Transaction(Record, frozen=True, kw_only=True):
    """One step in an order's life."""

    executions: list[Execution] = msgspec.field(name="./Execution", default_factory=list)
    """One step in an order's life."""
    orders: list[Order] = msgspec.field(name="./Order", default_factory=list)
    """An order on one of your trading accounts."""


class Venue(Record, frozen=True, kw_only=True):
    """The venue that this server runs."""

    comp_id: str = msgspec.field(name="CompID")
    """The venue's FIX CompID."""
    version: str = msgspec.field(name="Version")
    """Spotgate's version."""
    demo: bool = msgspec.field(name="Demo")
    """Whether this is the demo venue."""
    test_venue: bool = msgspec.field(name="TestVenue")
    """Whether faults may be injected."""
    ca_file: str | None = msgspec.field(name="CaFile", default=None)
    """The path of the certificate to trust. Only a demo or test venue gives it, and only over
    loopback.
    """


class Watched(Record, frozen=True, kw_only=True):
    """An instrument on a watch list. It may have expired."""

    instrument: str = msgspec.field(name="Instrument")
    """The instrument's code."""


class Watchlist(Record, frozen=True, kw_only=True):
    """A named list of instruments."""

    name: str = msgspec.field(name="Name")
    """The watch list's name."""
    watched: list[Watched] = msgspec.field(name="./Watched", default_factory=list)
    """An instrument on a watch list. It may have expired."""


class XmlMessage(Record, frozen=True, kw_only=True):
    """An XML request, reply or pushed document, or the venue's note on one."""

    number: int = msgspec.field(name="Number")
    """The entry's number, counted from 1 since the venue started."""
    time: dt.datetime = msgspec.field(name="Time")
    """The time of the entry, by the wall clock."""
    request: int = msgspec.field(name="Request")
    """A number that a request shares with its reply."""
    user: str | None = msgspec.field(name="User", default=None)
    """The user, if the token or the login named one."""
    direction: Literal["In", "Out", "Note"] = msgspec.field(name="Direction")
    """The direction of the message. In is towards the venue."""
    text: str = msgspec.field(name="Text")
    """The note, or the start of the document, with *** for a secret."""


class ProfileResult(Profile, frozen=True, kw_only=True):
    """The reply's Profile, and what came with it."""

    accounts: list[Account] = msgspec.field(name="./Account", default_factory=list)
    """A trading account, and the accounts that its trades flow to."""


class VenueResult(Venue, frozen=True, kw_only=True):
    """The reply's Venue, and what came with it."""

    demo_logins: list[DemoLogin] = msgspec.field(name="./DemoLogin", default_factory=list)
    """A login of the demo venue, whose passwords are public."""


class PriceDepthResult(Record, frozen=True, kw_only=True):
    """A reply to GetPriceDepth."""

    bid_levels: list[BidLevel] = msgspec.field(name="./BidLevel", default_factory=list)
    """The buy orders at one price."""
    ask_levels: list[AskLevel] = msgspec.field(name="./AskLevel", default_factory=list)
    """The sell orders at one price."""


class OrderDepthResult(Record, frozen=True, kw_only=True):
    """A reply to GetOrderDepth."""

    bids: list[Bid] = msgspec.field(name="./Bid", default_factory=list)
    """A buy order in the book."""
    asks: list[Ask] = msgspec.field(name="./Ask", default_factory=list)
    """A sell order in the book."""


class OrderResult(Order, frozen=True, kw_only=True):
    """The reply's Order, and what came with it."""

    trades: list[Trade] = msgspec.field(name="./Trade", default_factory=list)
    """Your side of a deal. The other side is never named."""
    more: list[More] = msgspec.field(name="./More", default_factory=list)
    """A marker that the list continues on another page."""
    cut_short: list[CutShort] = msgspec.field(name="./CutShort", default_factory=list)
    """An order that was cancelled because the request reached a limit on its matching."""


class AddOrdersResult(Record, frozen=True, kw_only=True):
    """A reply to AddOrders."""

    orders: list[Order] = msgspec.field(name="./Order", default_factory=list)
    """An order on one of your trading accounts."""
    refused: list[Refused] = msgspec.field(name="./Refused", default_factory=list)
    """An order of a batch that was not accepted."""
    trades: list[Trade] = msgspec.field(name="./Trade", default_factory=list)
    """Your side of a deal. The other side is never named."""
    more: list[More] = msgspec.field(name="./More", default_factory=list)
    """A marker that the list continues on another page."""
    cut_short: list[CutShort] = msgspec.field(name="./CutShort", default_factory=list)
    """An order that was cancelled because the request reached a limit on its matching."""


class QuoteResult(Record, frozen=True, kw_only=True):
    """A reply to Quote."""

    orders: list[Order] = msgspec.field(name="./Order", default_factory=list)
    """An order on one of your trading accounts."""
    trades: list[Trade] = msgspec.field(name="./Trade", default_factory=list)
    """Your side of a deal. The other side is never named."""
    more: list[More] = msgspec.field(name="./More", default_factory=list)
    """A marker that the list continues on another page."""
    cut_short: list[CutShort] = msgspec.field(name="./CutShort", default_factory=list)
    """An order that was cancelled because the request reached a limit on its matching."""


class CancelAllOrdersResult(Changed, frozen=True, kw_only=True):
    """The reply's Changed, and what came with it."""

    orders: list[Order] = msgspec.field(name="./Order", default_factory=list)
    """An order on one of your trading accounts."""


class SuspendAllOrdersResult(Changed, frozen=True, kw_only=True):
    """The reply's Changed, and what came with it."""

    orders: list[Order] = msgspec.field(name="./Order", default_factory=list)
    """An order on one of your trading accounts."""


class ActivateAllOrdersResult(Changed, frozen=True, kw_only=True):
    """The reply's Changed, and what came with it."""

    orders: list[Order] = msgspec.field(name="./Order", default_factory=list)
    """An order on one of your trading accounts."""
    cut_short: list[CutShort] = msgspec.field(name="./CutShort", default_factory=list)
    """An order that was cancelled because the request reached a limit on its matching."""


class ReportTradeResult(Record, frozen=True, kw_only=True):
    """A reply to ReportTrade."""

    orders: list[Order] = msgspec.field(name="./Order", default_factory=list)
    """An order on one of your trading accounts."""
    trades: list[Trade] = msgspec.field(name="./Trade", default_factory=list)
    """Your side of a deal. The other side is never named."""


class ConfirmTradeReportResult(Record, frozen=True, kw_only=True):
    """A reply to ConfirmTradeReport."""

    orders: list[Order] = msgspec.field(name="./Order", default_factory=list)
    """An order on one of your trading accounts."""
    trades: list[Trade] = msgspec.field(name="./Trade", default_factory=list)
    """Your side of a deal. The other side is never named."""


class ReportBrokeredTradeResult(Record, frozen=True, kw_only=True):
    """A reply to ReportBrokeredTrade."""

    orders: list[Order] = msgspec.field(name="./Order", default_factory=list)
    """An order on one of your trading accounts."""
    trades: list[Trade] = msgspec.field(name="./Trade", default_factory=list)
    """Your side of a deal. The other side is never named."""


class TradeReportsResult(Record, frozen=True, kw_only=True):
    """A reply to GetTradeReports."""

    orders: list[Order] = msgspec.field(name="./Order", default_factory=list)
    """An order on one of your trading accounts."""
    alleged: list[Alleged] = msgspec.field(name="./Alleged", default_factory=list)
    """Another member's report of a trade with yours, which you have not yet reported."""


class MarginDetailsResult(Record, frozen=True, kw_only=True):
    """A reply to GetMarginDetails."""

    account_margins: list[AccountMargin] = msgspec.field(name="./AccountMargin", default_factory=list)
    """The margin of a clearing account, or the billing margin of a settlement account."""
    buckets: list[Bucket] = msgspec.field(name="./Bucket", default_factory=list)
    """A delivery period that is margined as one in a clearing account. Its margins are not rounded."""


class RiskParametersResult(Record, frozen=True, kw_only=True):
    """A reply to GetRiskParameters."""

    margin_parameters: list[MarginParameter] = msgspec.field(name="./MarginParameter", default_factory=list)
    """A margin parameter that the clearing house has set."""
    period_risks: list[PeriodRisk] = msgspec.field(name="./PeriodRisk", default_factory=list)
    """The risk parameters that apply today to one half hour of delivery."""


class InvoiceResult(Invoice, frozen=True, kw_only=True):
    """The reply's Invoice, and what came with it."""

    lines: list[Line] = msgspec.field(name="./Line", default_factory=list)
    """A line of an invoice."""


class ProfitResult(Record, frozen=True, kw_only=True):
    """A reply to GetProfit."""

    contract_profits: list[ContractProfit] = msgspec.field(name="./ContractProfit", default_factory=list)
    """An account's position in a contract, and its profit before fees and VAT. A figure that cannot be
    known is absent.
    """
    profit_totals: list[ProfitTotal] = msgspec.field(name="./ProfitTotal", default_factory=list)
    """The sum of the contracts' profit in one currency."""
    margin_summaries: list[MarginSummary] = msgspec.field(name="./MarginSummary", default_factory=list)
    """A member's margin and collateral, with its NCMs' margin if it is a GCM. An amount to be covered
    is negative.
    """


class TasksResult(Record, frozen=True, kw_only=True):
    """A reply to GetTasks."""

    tasks: list[Task] = msgspec.field(name="./Task", default_factory=list)
    """Something that the clearing house has to do or to chase."""
    omitted_tasks: list[OmittedTasks] = msgspec.field(name="./OmittedTasks", default_factory=list)
    """The tasks of one kind beyond the first 500."""


class HaltResult(Record, frozen=True, kw_only=True):
    """A reply to Halt."""

    market_states: list[MarketState] = msgspec.field(name="./MarketState", default_factory=list)
    """The trading state of a market."""
    instruments: list[Instrument] = msgspec.field(name="./Instrument", default_factory=list)
    """A tradable instrument. A Custom instrument has no product or price range."""


class ResumeResult(Record, frozen=True, kw_only=True):
    """A reply to Resume."""

    market_states: list[MarketState] = msgspec.field(name="./MarketState", default_factory=list)
    """The trading state of a market."""
    instruments: list[Instrument] = msgspec.field(name="./Instrument", default_factory=list)
    """A tradable instrument. A Custom instrument has no product or price range."""


class WithdrawOrdersResult(Changed, frozen=True, kw_only=True):
    """The reply's Changed, and what came with it."""

    orders: list[Order] = msgspec.field(name="./Order", default_factory=list)
    """An order on one of your trading accounts."""


class LockUserResult(Changed, frozen=True, kw_only=True):
    """The reply's Changed, and what came with it."""

    orders: list[Order] = msgspec.field(name="./Order", default_factory=list)
    """An order on one of your trading accounts."""


class SetPriceDayResult(Record, frozen=True, kw_only=True):
    """A reply to SetPriceDay."""

    instruments: list[Instrument] = msgspec.field(name="./Instrument", default_factory=list)
    """A tradable instrument. A Custom instrument has no product or price range."""
    readings: list[Reading] = msgspec.field(name="./Reading", default_factory=list)
    """A note on how a file was read."""
