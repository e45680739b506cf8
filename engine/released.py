"""Keeps the import paths of earlier releases working, for every package. It lives in the lowest one.

To move or rename something that was released, add a row. If a name leaves a module that is still there, that
module also calls `keep_released_names(__name__)`.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import CodeType, ModuleType
from typing import Final

# A released module, or module:name, and its home today.
MOVED: Final = {
    "gateway.admin": "gateway.cli.admin_actions",
    "gateway.banner": "gateway.cli.banner",
    "gateway.certificates": "gateway.tls.certificates",
    "gateway.cli": "gateway.cli.commands",
    "gateway.cli_back_office": "gateway.cli.back_office",
    "gateway.cli_journal": "gateway.cli.journal",
    "gateway.cli_options": "gateway.cli.options",
    "gateway.cli_testing": "gateway.cli.testing",
    "gateway.fix.application": "gateway.fix.messages.application",
    "gateway.fix.client": "gateway.fix.messages.client",
    "gateway.fix.decoder": "gateway.fix.wire.decoder",
    "gateway.fix.dictionary": "gateway.fix.wire.dictionary",
    "gateway.fix.fields": "gateway.fix.wire.fields",
    "gateway.fix.framing": "gateway.fix.wire.framing",
    "gateway.fix.gap": "gateway.fix.session.gap",
    "gateway.fix.heartbeat": "gateway.fix.session.heartbeat",
    "gateway.fix.market_data": "gateway.fix.messages.market_data.requests",
    "gateway.fix.market_data_entries": "gateway.fix.messages.market_data.entries",
    "gateway.fix.mass_requests": "gateway.fix.messages.orders.mass_requests",
    "gateway.fix.message": "gateway.fix.wire.message",
    "gateway.fix.order_entry": "gateway.fix.messages.orders.entry",
    "gateway.fix.order_terms": "gateway.fix.messages.orders.terms",
    "gateway.fix.otc": "gateway.fix.messages.trades.otc",
    "gateway.fix.outbox": "gateway.fix.messages.outbox",
    "gateway.fix.parser": "gateway.fix.wire.parser",
    "gateway.fix.quotes": "gateway.fix.messages.quotes",
    "gateway.fix.reporting": "gateway.fix.messages.orders.reporting",
    "gateway.fix.reports": "gateway.fix.messages.orders.reports",
    "gateway.fix.resend": "gateway.fix.messages.resend",
    "gateway.fix.scanning": "gateway.fix.wire.scanning",
    "gateway.fix.securities": "gateway.fix.messages.securities",
    "gateway.fix.session": "gateway.fix.session.machine",
    "gateway.fix.session:Session": "gateway.fix.released:WallClockSession",
    "gateway.fix.session:TIMELY_FOR_S": "gateway.fix.released:TIMELY_FOR_S",
    "gateway.fix.session:is_timely": "gateway.fix.released:is_timely",
    "gateway.fix.trade_reports": "gateway.fix.messages.trades.reports",
    "gateway.fix.trade_requests": "gateway.fix.messages.trades.requests",
    "gateway.fix.trading_status": "gateway.fix.messages.trading_status",
    "gateway.fix.values": "gateway.fix.wire.values",
    "gateway.local_ca": "gateway.tls.local_ca",
    "gateway.log_reader": "gateway.cli.log_reader",
    "gateway.order_file": "gateway.cli.order_file",
    "gateway.remote": "gateway.cli.remote",
    "gateway.replay": "gateway.cli.replay",
    "gateway.starter_files": "gateway.cli.starter_files",
    "venue.amendments": "venue.back_office.amendments",
    "venue.back_office": "venue.back_office.work",
    "venue.catalogue": "venue.config.catalogue",
    "venue.catalogue_rules": "venue.config.checks.catalogue",
    "venue.checkpoints": "venue.journal.checkpoints",
    "venue.clock": "venue.clock.market",
    "venue.config": "venue.config.settings",
    "venue.config_back_office": "venue.config.back_office",
    "venue.config_clearing": "venue.config.clearing",
    "venue.config_file": "venue.config.file",
    "venue.config_market_rules": "venue.config.checks.markets",
    "venue.config_markets": "venue.config.markets",
    "venue.config_member_rules": "venue.config.checks.members",
    "venue.config_rules": "venue.config.checks.whole",
    "venue.config_safeguard_rules": "venue.config.checks.safeguards",
    "venue.config_tables": "venue.config.tables",
    "venue.config_text": "venue.config.text",
    "venue.config_values": "venue.config.values",
    "venue.connections": "venue.access.connections",
    "venue.courier": "venue.back_office.courier",
    "venue.data_folder": "venue.journal.data_folder",
    "venue.depository": "venue.back_office.depository",
    "venue.elexon_outbox": "venue.back_office.elexon_outbox",
    "venue.history": "venue.history.reader",
    "venue.history_clearing": "venue.history.clearing",
    "venue.history_derivatives": "venue.history.derivatives",
    "venue.history_indexer": "venue.history.indexer",
    "venue.history_postings": "venue.history.postings",
    "venue.history_queries": "venue.history.queries",
    "venue.history_retention": "venue.history.retention",
    "venue.history_securities": "venue.history.securities",
    "venue.history_statistics": "venue.history.statistics",
    "venue.history_tables": "venue.history.tables",
    "venue.journal": "venue.journal.store",
    "venue.journal_copying": "venue.journal.copying",
    "venue.journal_copying:still": "venue.journal.copying:consistent_view",
    "venue.journal_locations": "venue.journal.locations",
    "venue.journal_postgres": "venue.journal.postgres",
    "venue.journal_sqlite": "venue.journal.sqlite",
    "venue.lease": "venue.journal.lease",
    "venue.login": "venue.access.login",
    "venue.mail": "venue.back_office.mail",
    "venue.message_rate": "venue.access.message_rate",
    "venue.operator": "venue.reload",
    "venue.outbox": "venue.back_office.outbox",
    "venue.packing": "venue.journal.packing",
    "venue.postgres": "venue.journal.postgres_connection",
    "venue.profiles": "venue.access.profiles",
    "venue.proxies": "venue.access.proxies",
    "venue.records": "venue.journal.records",
    "venue.recovery": "venue.journal.recovery",
    "venue.report_documents": "venue.back_office.reports.documents",
    "venue.report_writer": "venue.back_office.reports.writer",
    "venue.reports": "venue.back_office.reports.service",
    "venue.requests": "venue.history.requests",
    "venue.retention": "venue.back_office.retention",
    "venue.rules": "venue.config.rules",
    "venue.sequencer:MAX_LINGERING": "venue.journal.batch:MAX_LINGERING",
    "venue.sequencer": "venue.journal.sequencer",
    "venue.sheet_values": "venue.sheets.values",
    "venue.sheets": "venue.sheets.reader",
    "venue.simulation.members": "venue.config.simulated_members",
    "venue.simulation.members:members_in_earnest": "venue.config.simulated_members:real_members",
    "venue.spot_file": "venue.sheets.spot_file",
    "venue.throttle": "venue.access.throttle",
    "xml_api.clearing_results:Shown": "xml_api.results.clearing:SummaryAndStanding",
    "xml_api.clearing_results": "xml_api.results.clearing",
    "xml_api.connection": "xml_api.transport.connection",
    "xml_api.decoding": "xml_api.transport.decoding",
    "xml_api.derivative_results": "xml_api.results.derivatives",
    "xml_api.elements": "xml_api.declaring.elements",
    "xml_api.envelope": "xml_api.transport.envelope",
    "xml_api.errors": "xml_api.declaring.errors",
    "xml_api.market_results:Shown": "xml_api.results.markets:ViewedEntry",
    "xml_api.market_results": "xml_api.results.markets",
    "xml_api.order_terms": "xml_api.subsystems.order.terms",
    "xml_api.pages": "xml_api.transport.pages",
    "xml_api.parameters": "xml_api.declaring.parameters",
    "xml_api.replies": "xml_api.transport.replies",
    "xml_api.results": "xml_api.results.trading",
    "xml_api.soap": "xml_api.endpoints.soap",
    "xml_api.spreadsheets": "xml_api.results.spreadsheets",
    "xml_api.subsystems.admin": "xml_api.subsystems.admin.markets",
    "xml_api.subsystems.admin_users": "xml_api.subsystems.admin.users",
    "xml_api.subsystems.clearing:Held": "xml_api.subsystems.clearing.margin:NetPosition",
    "xml_api.subsystems.clearing": "xml_api.subsystems.clearing.margin",
    "xml_api.subsystems.clearing_back_office": "xml_api.subsystems.clearing.back_office",
    "xml_api.subsystems.clearing_delivery": "xml_api.subsystems.clearing.delivery",
    "xml_api.subsystems.clearing_house": "xml_api.subsystems.clearing.house",
    "xml_api.subsystems.clearing_trades": "xml_api.subsystems.clearing.trades",
    "xml_api.subsystems.derivative_prices": "xml_api.subsystems.admin.derivative_prices",
    "xml_api.subsystems.history:Listing": "xml_api.subsystems.history:ReportPage",
    "xml_api.subsystems.metadata": "xml_api.subsystems.metadata.markets",
    "xml_api.subsystems.metadata_api": "xml_api.subsystems.metadata.api",
    "xml_api.subsystems.order": "xml_api.subsystems.order.entry",
    "xml_api.subsystems.order_mass": "xml_api.subsystems.order.mass",
    "xml_api.subsystems.order_otc": "xml_api.subsystems.order.otc",
    "xml_api.subsystems.testing": "xml_api.subsystems.admin.testing",
    "xml_api.values": "xml_api.declaring.values",
    "xml_api.websocket": "xml_api.endpoints.websocket",
}


def keep_released_modules() -> None:
    sys.meta_path.append(_MovedModules())


def keep_released_names(module: str, released_as: str = "") -> None:
    """Has a module give the names that have left it, or a package those of the module that it replaced."""
    old = released_as or module

    def find(name: str) -> object:
        if name == "__all__" and module in MOVED:  # for `import *`
            return [each for each in vars(import_module(MOVED[module])) if each[0] != "_"]
        home = MOVED.get(f"{old}:{name}")
        if home is None and module in MOVED and name[:2] != "__" and not find_spec(f"{module}.{name}"):
            home = f"{MOVED[module]}:{name}"
        if home is None:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        new_module, _, new_name = home.partition(":")
        return getattr(import_module(new_module), new_name)

    vars(sys.modules[module])["__getattr__"] = find


class _MovedModules:
    """Finds and loads a released path as the very module that has its code now."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        old = module.__name__
        sys.modules[old] = import_module(MOVED[old])
        keep_released_names(MOVED[old], old)

    def get_code(self, name: str) -> CodeType:
        """For `python -m`."""
        return compile(f"import runpy; runpy.run_module({MOVED[name]!r}, run_name='__main__')", name, "exec")
