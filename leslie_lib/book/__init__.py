"""What the book needs beyond the analysis: the ledger of published claims, and Sphinx hooks."""

from .ledger import check
from .listing import ledger_counts, ledger_entries

__all__ = ["check", "ledger_counts", "ledger_entries"]
