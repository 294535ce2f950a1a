(** What each generated proof starts from. *)
From Coq Require Export Classical.
From Companion Require Refute.
From Companion Require Export Model Numbers Teams Laws Algorithms Evaluate.

(** Only a matter of speed: when two terms differ, unfold the names around these before these themselves. *)
Global Strategy 1000 [by_cases at_most negative plus times over floor sum maximum those first optimum clause
  member subteam single either both without real_part real share g valid xos best].
