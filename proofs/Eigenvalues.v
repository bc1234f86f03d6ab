(** * The eigenvalues of linear Douglas–Rachford lie in a disc: Lemma 4.1 *)

From Fejer Require Export DouglasRachford.

Section Disc.
  Context {H : Hilbert} (A B Δ Δ' : H ⊸ H) (a b : R) (z1 z2 : H).
  Hypotheses (monoA : nonnegative A) (semi : semidefinite Δ) (inv : inverse_maps Δ Δ')
    (eigen : eigenpair A B Δ a b z1 z2).
  Let N := sqnorm Δ' z1 + sqnorm Δ' z2 + sqnorm Δ (A z1) + sqnorm Δ (A z2).
  Local Notation c := (disc_constant A Δ Δ' z1 z2).

  Let denominator_pos : 0 < N.
  Proof.
    destruct (map_bound Δ) as [C [pC bound]].
    pose proof (inverse_coercive Δ Δ' inv C semi pC bound) as coercive;
    apply Rinv_0_lt_compat in pC.
    assert (definite : forall z, z <> zero -> 0 < sqnorm Δ' z).
    { intros z nonzero; apply Rnot_le_lt; intro null; apply nonzero, equal_by_distance.
      rewrite sub_zero; specialize (coercive z); unfold sqnorm in null; nra. }
    destruct (inverse_semidefinite Δ Δ' inv semi) as [_ pos'], semi as [_ pos].
    generalize (pos' z1) (pos' z2) (pos (A z1)) (pos (A z2)).
    destruct eigen as [[nonzero | nonzero] _]; apply definite in nonzero; unfold N, sqnorm in *;
    lra.
  Qed.

  Lemma disc_constant_nonneg : 0 <= c.
  Proof.
    apply Rmult_le_pos; [apply Rplus_le_le_0_compat; apply monoA |].
    left; apply Rinv_0_lt_compat, denominator_pos.
  Qed.

  Let inner_point x x' : linear_iteration A B Δ x x' -> exists r,
    ⟨B r, r⟩ = ⟨Δ' (x ⊖ x') ⊖ A x', x' ⊕ Δ (A x') ⊖ Δ (A x)⟩.
  Proof.
    intros [r [first second]]; exists r; f_equal; [| rewrite second; vector_eq].
    transitivity (Δ' (r ⊕ Δ (B r) ⊖ (Δ (A x) ⊕ r) ⊕ Δ (A x))); [| rewrite first, <- second];
    vector_eq.
  Qed.

  (** The slack in the bound is Re ⟨B r, r⟩, for the point r = r1 + i r2 where B is evaluated. *)
  Lemma disc_slack : exists r1 r2,
    1/4 - c / (1 + 2 * c) - ((a - 1/2) ^ 2 + b ^ 2) = (⟨B r1, r1⟩ + ⟨B r2, r2⟩) / (N * (1 + 2 * c)).
  Proof.
    destruct eigen as [_ [real imaginary]].
    apply inner_point in real as [r1 real]; apply inner_point in imaginary as [r2 imaginary].
    exists r1, r2; pose proof disc_constant_nonneg; pose proof denominator_pos.
    assert (product : ⟨A z1, z1⟩ + ⟨A z2, z2⟩ = c * N)
      by (unfold disc_constant; fold N; field; lra).
    replace (⟨B r1, r1⟩ + ⟨B r2, r2⟩) with ((a - a * a - b * b) * N
      - (1 - 2 * a + 2 * a * a + 2 * b * b) * (⟨A z1, z1⟩ + ⟨A z2, z2⟩)); [rewrite product; field;
        lra |].
    destruct (inverse_semidefinite Δ Δ' inv semi) as [sym' _], semi as [sym _].
    rewrite real, imaginary; unfold N, sqnorm; push_maps; distribute.
    rewrite !(sym' _ (Δ _)); expand; ring.
  Qed.

  Lemma disc_bound : nonnegative B -> (a - 1/2) ^ 2 + b ^ 2 <= 1/4 - c / (1 + 2 * c).
  Proof.
    intro monoB; destruct disc_slack as [r1 [r2 slack]]; pose proof disc_constant_nonneg.
    enough (0 <= (⟨B r1, r1⟩ + ⟨B r2, r2⟩) / (N * (1 + 2 * c))) by lra.
    apply Rmult_le_pos; [apply Rplus_le_le_0_compat; apply monoB |].
    left; apply Rinv_0_lt_compat, Rmult_lt_0_compat; [exact denominator_pos | lra].
  Qed.
End Disc.

Lemma eigenvalues_in_disc : lemma_4_1.
Proof.
  intros H A B Δ Δ' a b z1 z2 monoA monoB semi inv eigen c.
  assert (pos : 0 <= c) by (eapply disc_constant_nonneg; eassumption).
  pose proof (disc_bound A B Δ Δ' a b z1 z2 monoA semi inv eigen monoB) as le; fold c in le.
  repeat split; [exact pos | | apply sqrt_le_1_alt, le |].
  - generalize (pow2_ge_0 (a - 1/2)) (pow2_ge_0 b); lra.
  - rewrite <- (sqrt_square (1/2)) by lra; apply sqrt_le_1_alt.
    enough (0 <= c / (1 + 2 * c)) by lra.
    apply Rmult_le_pos; [exact pos | left; apply Rinv_0_lt_compat; lra].
Qed.

Lemma eigenvalues_on_circle : lemma_4_1_skew.
Proof.
  intros H A B Δ Δ' a b z1 z2 monoA skew semi inv eigen c.
  destruct (disc_slack A B Δ Δ' a b z1 z2 monoA semi inv eigen) as [r1 [r2 slack]].
  rewrite !skew in slack; fold c in slack; lra.
Qed.
