"""The claim language: terms, definitions, claims and proofs, as plain data with no solver behind them."""

from verify.language import render, terms

terms.Term.printer = render.text
