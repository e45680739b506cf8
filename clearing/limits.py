"""The limit check, and who may not trade."""

from clearing.events import Summary
from clearing.house import House
from clearing.reports import forward_mwh, live, summary
from clearing.running_margin import RunningMargins
from engine.commands import Selection, WithdrawOrders
from engine.events import Deal, MemberBlocked
from engine.mass_actions import withdraw_orders
from engine.replay import emit
from engine.scale import SCALES


def enforce_limits_on_deal(house: House, deal: Deal) -> None:
    """Checks the limits of both sides of a deal and of their clearers, unless they have headroom."""
    headroom, instrument = house.headroom, house.state.books[deal.instrument].instrument
    if headroom.running is not None and not headroom.running.covers(house.state.now_us):
        headroom.forget()
    running, mw, doubtful = headroom.running, SCALES[deal.lot].amount(deal.quantity), set[str]()
    mwh = mw * (instrument.hours or 0)
    for party, bought in ((deal.buyer, mw), (deal.seller, -mw)):
        link = house.ledger.links[party.account]
        for member in (link.member,) if link.member == link.clearer else (link.member, link.clearer):
            if not house.terms(member).limit_check:
                continue
            covered = headroom.take(member, mwh)
            if running is not None and running.follows(member):
                price = SCALES[deal.tick].amount(deal.price)
                running.add(member, link.clearing_account, instrument, bought, price)
            if not covered:
                doubtful.add(member)
    for member in sorted(doubtful):
        if running is not None and running.status_stands(member):
            headroom.use_up(member)
        else:
            _run_margin(house, member)


def _run_margin(house: House, member: str) -> None:
    """Updates a member's status after its trade, and prepares to do without a run for the next."""
    headroom, moment = house.headroom, live(house.state.now_us)
    figures = _update_standing(house, member, traded=True)
    if headroom.was_granted(member) and figures.status != "Breach":  # so its headroom has run out
        headroom.running = headroom.running or RunningMargins(house, moment)
        headroom.running.follow(figures)
    headroom.grant(house.ledger, figures, forward_mwh(house, member, moment))


def enforce_limits(house: House, members: set[str]) -> None:
    for member in sorted(members):
        if house.terms(member).limit_check or house.standing(member).status != "OK":
            _update_standing(house, member, traded=False)
    if any(house.terms(each).limit_check for each in members & house.ledger.untraded.keys()):
        update_blocks(house)


def _update_standing(house: House, member: str, *, traded: bool) -> Summary:
    """Records a member's limit status. A breach blocks the member at once.

    `withdraw_blocked` must follow when matching is over.
    """
    before, figures = house.standing(member), summary(house, member, live(house.state.now_us))
    status, limit = figures.status, figures.actual_limit
    reopened_at = before.reopened_at if status == "Breach" else None
    # The clearing house's reopening holds until a trade makes things worse.
    overridden = reopened_at is not None and not (traded and limit < reopened_at)
    over_limit = figures.limit_check and (
        (limit < 0 and not overridden) or (before.over_limit and limit <= 0)
    )
    house.change_standing(
        member, status=status, over_limit=over_limit, reopened_at=None if over_limit else reopened_at
    )
    facts = f"Its actual limit is GBP {limit:,.2f} and its surplus GBP {figures.surplus:,.2f}."
    if over_limit and not before.over_limit:
        house.notify(member, "Breach", f"{member} has breached its limit and may not trade. {facts}")
    elif before.over_limit and not over_limit:
        house.notify(
            member, "Reopened", f"{member} is within its limit, and may reactivate its orders. {facts}"
        )
    elif status == "Warning" and before.status == "OK":
        house.notify(member, "Warning", f"{member} is in deficit. {facts}")
    if over_limit != before.over_limit:
        update_blocks(house)
    return figures


def update_blocks(house: House) -> None:
    """Blocks or unblocks each member as its standing requires. A GCM's block also stops its NCMs."""
    state = house.state
    for member in state.rules.members.values():
        reason = _why_blocked(house, member.id) or _why_blocked(house, member.accounts[0].clearer)
        if reason != state.blocked.get(member.id, ""):
            emit(state, MemberBlocked(member.id, reason))


def withdraw_blocked(house: House) -> None:
    state = house.state
    for event in list(state.events):
        if type(event) is MemberBlocked and event.member in state.blocked:
            withdraw_orders(state, WithdrawOrders(Selection(member=event.member), True, event.reason))
            for report in [each for each in state.otc_reports.values() if each.member == event.member]:
                state.withdraw(report, "Cancelled", event.reason)


def _why_blocked(house: House, member: str) -> str:
    standing = house.standing(member)
    if standing.suspended_from_us is not None and standing.suspended_from_us <= house.state.now_us:
        return f"{member} is suspended by the clearing house."
    if standing.over_limit:
        return f"{member} has breached its collateral limit."
    terms = house.terms(member)
    if (
        terms.limit_check
        and member in house.ledger.untraded
        and sum(house.posted(member)) < terms.base_collateral
    ):
        return f"{member} must post its base collateral, GBP {terms.base_collateral:,.2f}, before it trades."
    return ""


check_trade, check_limits = enforce_limits_on_deal, enforce_limits  # their released names
