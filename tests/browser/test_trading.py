import pytest
from playwright.sync_api import expect

from tests.browser.screen import cell, open_orders
from tests.system.support.harness import BUY, SELL, member, order, user, venue_config, wait_until

MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"
OFFLINE = ["ERR_CONNECTION", "ERR_EMPTY_RESPONSE", "WebSocket connection", "status of 401"]


@pytest.fixture(scope="module")
def venue(start_module_venue):
    trader = member("ALPHA") + user("alpha", "ALPHA", privileges=["trade", "otc"])
    back_office = user("confirmer", "BETA", privileges=["otc"])
    return start_module_venue(
        venue_config(trader, back_office, user("colleague", "ALPHA"), members=["BETA"]), "--speed", "0"
    )


@pytest.fixture(scope="module")
def beta(venue):
    return venue.trader("BETA")


@pytest.fixture(autouse=True)
def _empty_books(venue):
    venue.xml("operator").call("Admin", "WithdrawOrders")


def test_a_typed_order_is_filled_by_a_fix_client_without_reloading(visit, venue, beta):
    page = visit(venue, user="alpha")
    cell(page, "DEMO", "BidQuantity").click()
    page.keyboard.type("10")
    page.keyboard.press("Tab")
    page.keyboard.type("71,5")

    page.keyboard.press("Control+Enter")

    expect(page.get_by_role("table", name="Own orders")).to_contain_text("71.50")
    beta.request("D", order("hit", SELL, 4, "71.50"))
    expect(cell(page, "DEMO", "BidQuantity")).to_have_text("6")
    expect(cell(page, "DEMO", "Last")).to_have_text("71.50")
    expect(page.get_by_role("table", name="Ticker")).to_contain_text("DEMO")
    expect(page.get_by_role("img", name="Price chart")).to_be_visible()
    page.get_by_role("tab", name="Trades").click()
    expect(page.get_by_role("table", name="Own trades")).to_contain_text("Buy71.504")
    page.get_by_role("tab", name="Reports").click()
    with page.expect_download() as export:
        page.get_by_role("button", name="Export CSV").click()
    assert ",DEMO,Buy,71.50,4," in export.value.path().read_text("utf-8-sig")

    operator = venue.xml("operator")
    (deal,) = operator.call("Prices", "GetTicker", Limit=1)
    operator.call("Clearing", "RectifyTrade", TradeID=deal.get("DealID"), Quantity=3)

    expect(page.get_by_role("table", name="Ticker")).to_contain_text("DEMO71.503")
    expect(page.get_by_role("table", name="Ticker")).not_to_contain_text("DEMO71.504")


def test_depth_marks_owners_and_own_orders_change_in_place(visit, venue, beta):
    for name, price in (("alpha", 12), ("colleague", 11), ("beta", 10)):
        venue.xml(name).call("Order", "AddOrder", Instrument="DEMO", Side="Buy", Quantity=5, Price=price)
    page = visit(venue, user="alpha")
    cell(page, "DEMO", "Bid").click()
    page.keyboard.press("Space")
    bids = cell(page, "DEMO", "Bid", ".depth")
    expect(bids).to_have_text(["12.00", "11.00", "10.00"])
    assert [each.get_attribute("data-mark") for each in bids.all()] == ["Own", "Company", "Market"]

    page.keyboard.press("ArrowDown")
    page.keyboard.type("9")
    page.keyboard.press("Control+Enter")

    expect(bids).to_have_text(["11.00", "10.00", "9.00"])
    page.keyboard.press("Delete")  # the cursor has followed the order
    expect(bids).to_have_text(["11.00", "10.00"])
    assert open_orders(venue, "User", "Status") == [("alpha", "Suspended"), ("colleague", "Active")]
    cell(page, "DEMO", "Code").click()
    page.keyboard.press("Shift+Delete")
    assert wait_until(lambda: open_orders(venue, "User") == [("colleague",)])


def test_hitting_a_price_and_the_tickets_other_kinds(visit, venue, beta):
    beta.request("D", order("offer", SELL, 3, 78))  # near enough to the last price to need no warning
    page = visit(venue, user="alpha")
    expect(cell(page, "DEMO", "Ask")).to_have_text("78.00")
    cell(page, "DEMO", "Ask").dblclick()
    page.get_by_role("button", name="Buy 3 at 78.00").click()
    expect(page.locator("#toasts")).to_contain_text("Bought 3 DEMO at 78.00")

    def send(choices, typed):
        page.get_by_role("button", name="Ticket").click()
        page.get_by_role("radio", name="Buy").check()
        for name, value in choices.items():
            page.locator(f"dialog [name={name}]").select_option(value)
        for selector, value in typed.items():
            page.locator(f"dialog [{selector if '=' in selector else f'name={selector}'}]").fill(value)
        page.keyboard.press("Control+Enter")
        expect(page.locator("dialog")).to_have_count(0)

    stop = {"Quantity": "6", "Price": "91", "StopPrice": "90", "Clip": "2", "ExpireTime": "2027-07-01T12:00"}
    send({"Type": "StopLimit", "TimeInForce": "GTD"}, stop)
    send({"kind": "OTC report", "Counterparty": "BETA"}, {"Quantity": "1", "Price": "79"})
    send(
        {"kind": "Auction bid"},
        {"Instrument": "DA-20270114-01", "data-term=Quantity": "2,5", "data-term=Price": "60"},
    )

    assert open_orders(venue, "Type", "Quantity", "ExpireTime") == [
        ("StopLimit", "6", "2027-07-01T11:00:00+00:00"),
        ("OTC", "1", "2027-01-12T10:00:00+00:00"),
        ("Limit", "2.5", None),
    ]
    expect(page.get_by_role("table", name="Own orders").locator("tbody tr")).to_have_count(3)
    page.get_by_role("table", name="Own orders").locator("tbody tr").first.click()
    page.keyboard.press("Control+a")
    page.keyboard.press("Shift+Delete")
    assert wait_until(lambda: open_orders(venue) == [])


def test_pasted_rows_are_confirmed_and_doubtful_ones_are_never_sent(visit, venue):
    page = visit(venue, user="alpha")
    rows = [
        "\tBid Q\tBid P\tAsk P\tAsk Q",
        "DB-20270114\t5\t£70,25\t£72,00\t2,5",
        "",
        "dp-20270114\t\t\t(3.50)\t1",
        "DEMO\t1,000\t5\t\t",
        "NONE\t1\t1\t\t",
    ]
    page.evaluate("text => navigator.clipboard.writeText(text)", "\r\n".join(rows))
    expect(cell(page, "DEMO", "Code")).to_be_visible()

    page.keyboard.press("Control+v")

    expect(page.locator("dialog td:last-child")).to_contain_text(
        ["Ready", "Ready", "1,000 is ambiguous", "NONE is not listed"]
    )
    assert open_orders(venue) == []
    page.get_by_role("button", name="Send 3 orders").click()
    expect(page.locator("dialog")).to_have_count(0)
    assert open_orders(venue, "Side", "Quantity", "Price") == [
        ("Buy", "5.0", "70.25"),
        ("Sell", "2.5", "72.00"),
        ("Sell", "1.0", "-3.50"),
    ]


BOTH = [["Buy", "5", "70.5"], ["Sell", "6", "1234.5"]]
PASTES = {
    "X\t5\t70.5\t1,234.5\t6": BOTH,
    "\ufeffX;5;70,5;1.234,5;6;;": BOTH,
    '"X","5","£70.5","£1,234.5","6"': BOTH,
    "X 5 70.5 1234.5 6": BOTH,
    " x \t 5 MW\t£\u00a070,5\t1\u00a0234,5\t6": BOTH,
    "Contract\tAsk qty\tAsk price\tBid price\tBid qty\nX\t6\t1234.5\t70.5\t5": BOTH,
    "Bid Q Bid P Ask P Ask Q\nX 5 70.5 1234.5 6": BOTH,
    "Bid Q\tBid P\tAsk P\tAsk Q\nX\t5\t70.5\t1234.5\t6": BOTH,
    "Desk 2, 13 Jan\n\tAsk\t\tBid\t\nContract\tMW\t£/MWh\tPrice\tQty\nX\t6\t1234.5\t70.5\t5": BOTH,
    "Contract\tSell MW\tSell GBP/MWh\nX\t5\t70": [["Sell", "5", "70"]],
    "Contract\tSell\tSell\n\tPrice\tQty\nX\t70\t5": [["Sell", "5", "70"]],
    "Price\tQty\tB/S\tCode\n70\t5\tS\tX": [["Sell", "5", "70"]],
    "Code\tSide\tQty\tPrice\nX\tShort\t5\t70": "neither Buy nor Sell",
    "X\t5\t\u221270.5": [["Buy", "5", "-70.5"]],
    "X\t5\t\t\t": "Buy price is missing",
    "X\t5\t71\t70\t5": "not below the ask",
    "X\t1.000\t5": "ambiguous",
    "X\t5MW\t-£70.5/MWh": [["Buy", "5", "-70.5"]],
    "X\t5\t(£70.5)": [["Buy", "5", "-70.5"]],
    "X\t5\t70.5 GBP per MWh": [["Buy", "5", "70.5"]],
    "X\t48 MWh\t70": "quantities in X are in MW",
    "X\t5 lots\t70": "quantities in X are in MW",
    "X\t£5\t70": "quantities in X are in MW",
    "X\t5\t70 MW": "prices in X are in GBP/MWh",
    "X\t5\t€70": "prices in X are in GBP/MWh",
    "X\t5\t£70/kWh": "prices in X are in GBP/MWh",
    "X\t4MW8\t70": "not a number",
    "X\t5\t1e3": "not a number",
    "X\t5\t70.55": "multiple of the tick",
    "X\t-5\t70": "above zero",
    "X,5,70,5,71,5,6": "more columns",
    "X 5 70": "all 5",
    "\t5\t70": "instrument is missing",
}


def test_rows_as_spreadsheets_write_them(visit, venue):
    read = """async texts => {
        const { readPaste } = await import("/static/trading/paste.js");
        const power = { Code: "X", Product: "DB", Currency: "GBP", State: "COTR", Tick: "0.5", Lot: "1" };
        const listed = new Map([["X", power]]);
        const brief = (row) => row.doubt ?? row.orders.map((each) => [each.Side, each.Quantity, each.Price]);
        return texts.map((text) => readPaste(text, listed).rows.map(brief));
    }"""

    results = visit(venue, "/explorer").evaluate(read, list(PASTES))

    for (text, expected), (result,) in zip(PASTES.items(), results, strict=True):
        assert expected in result if isinstance(expected, str) else expected == result, text


def test_markup_in_news_and_notes_is_text_and_the_operator_halts(visit, venue):
    page, desk = visit(venue, user="alpha"), visit(venue, user="operator")
    venue.xml("alpha").call(
        "Order", "AddOrder", Instrument="DEMO", Side="Buy", Quantity=1, Price=1, Text=MARKUP
    )

    for verb in ("Halt", "Resume"):
        desk.get_by_role("button", name=f"{verb} Custom").click()
        desk.get_by_label("Reason").fill(MARKUP)
        desk.keyboard.press("Enter")
        expect(page.locator("#states")).to_contain_text(f"Custom {'Halted' if verb == 'Halt' else 'Open'}")

    page.get_by_role("tab", name="News").click()
    expect(page.locator("#news")).to_contain_text(MARKUP)
    expect(page.get_by_role("table", name="Own orders")).to_contain_text(MARKUP)
    assert page.locator("main img, main b, #toasts img").count() == 0
    desk.get_by_role("tab", name="Connections").click()
    expect(desk.get_by_role("table", name="Connections")).to_contain_text("alpha")


def test_views_lists_and_columns_are_kept(visit, venue):
    page = visit(venue, user="colleague")
    page.get_by_label("View", exact=True).select_option("Product:HH")
    page.get_by_label("Expiry").select_option("1")
    expect(page.locator(".contract [data-column=Closes]")).to_have_text(["15:00", "45:00"])
    page.locator(".contract [data-column=Code]").last.click()
    page.get_by_role("button", name="Watch…").click()
    page.get_by_label("Or a new list").fill("Mine")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Columns…").click()
    page.get_by_label("Hours").check()
    page.get_by_role("button", name="Save").click()
    page.get_by_label("View", exact=True).select_option("List:Mine")
    wait_until(lambda: "List:Mine" in venue.xml("colleague").call("User", "GetSettings")[0].get("Value"))

    page.reload()

    expect(page.locator(".contract [data-column=Hours]")).to_have_text(["0.5"])


def test_it_recovers_from_a_restart_and_shows_no_stale_price(visit, server):
    server.trader("BETA").request("D", order("a", BUY, 1, 50))
    page = visit(server, user="alpha", expected=OFFLINE)
    expect(cell(page, "DEMO", "Bid")).to_have_text("50.00")

    server.kill()

    expect(page.locator("#lost")).to_be_visible()
    expect(cell(page, "DEMO", "Bid")).to_have_text("")
    server.start().trader("BETA").request("D", order("b", BUY, 1, 51))
    expect(cell(page, "DEMO", "Bid")).to_have_text("51.00")
    expect(page.locator("#lost")).to_be_hidden()
