(** * The signs of a scheme's coefficients, and identities between them *)

From Fejer Require Export Series.

Lemma quotient_nonneg a b : 0 <= a -> 0 < b -> 0 <= a / b.
Proof. intros pa pb%Rinv_0_lt_compat; apply Rmult_le_pos; lra. Qed.

(** Proves 0 < c or 0 ≤ c, where each factor of c has a sign by its form or by a hypothesis. *)
Ltac sign :=
  first [ assumption | lazymatch goal with
  | |- 0 < _ * _ => apply Rmult_lt_0_compat; sign
  | |- 0 < _ / _ => apply Rdiv_lt_0_compat; sign
  | |- 0 < / _ => apply Rinv_0_lt_compat; sign
  | |- 0 < _ ^ _ => apply pow_lt; sign
  | |- 0 < _ + _ => apply Rplus_lt_0_compat; sign
  | |- 0 <= _ * _ => apply Rmult_le_pos; sign
  | |- 0 <= _ / _ => apply quotient_nonneg; sign
  | |- 0 <= _ ^ _ => apply pow_le; sign
  | |- 0 <= _ + _ => apply Rplus_le_le_0_compat; sign
  end | lra ].

Ltac nonzero := repeat split; first [apply Rgt_not_eq, Rlt_gt; sign | lra | nra].
Ltac exact_decimals := cbv [Q2R QArith_base.Qnum QArith_base.Qden] in *.

(** r = √p *)
Definition root_of p r := r * r = p.

(** [field], which also knows the squares of up to four roots. *)
Ltac field_with_roots :=
  lazymatch goal with
  | a : root_of _ _, b : root_of _ _, c : root_of _ _, d : root_of _ _ |- _ =>
    unfold root_of in *; field [a b c d]
  | a : root_of _ _, b : root_of _ _, c : root_of _ _ |- _ => unfold root_of in *; field [a b c]
  | a : root_of _ _, b : root_of _ _ |- _ => unfold root_of in *; field [a b]
  | a : root_of _ _ |- _ => unfold root_of in *; field [a]
  | _ => field
  end; nonzero.

Ltac scalar_eq := first [reflexivity | lra | field_with_roots].

Lemma root_exists p : 0 < p -> exists r, 0 < r /\ root_of p r.
Proof. exists (sqrt p); split; [apply sqrt_lt_R0 | apply sqrt_sqrt]; lra. Qed.

Lemma sqrt_is x r : 0 <= r -> r * r = x -> sqrt x = r.
Proof. intros pos <-; apply sqrt_square, pos. Qed.

(** Replaces each square root in the goal that equals [r]. *)
Ltac roots_equal r :=
  repeat match goal with |- context [sqrt ?x] =>
    rewrite (sqrt_is x r) by lazymatch goal with |- _ = _ => scalar_eq | _ => sign end
  end.

Lemma less_by a b c : b - a = c -> 0 < c -> a < b.
Proof. lra. Qed.

Lemma at_most_by a b c : b - a = c -> 0 <= c -> a <= b.
Proof. lra. Qed.

(** Proves a < b or a ≤ b as the user wrote them, where b − a equals [c]. *)
Ltac gap_is c := first [apply (less_by _ _ c) | apply (at_most_by _ _ c)]; [scalar_eq | sign].

Ltac each_condition := repeat lazymatch goal with |- _ /\ _ => split end.
Ltac constant_sign := unfold root_of in *; nra.
