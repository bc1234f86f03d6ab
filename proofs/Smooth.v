(** * The Baillon–Haddad theorem: an L-Lipschitz subdifferential is 1/L-cocoercive *)

From Fejer Require Export Certificates Subdifferential.

Section Gradient.
  Context {X : Hilbert} (F : X -> R) (G : X -> X) (L : R).
  Hypotheses (pos : 0 < L) (above : forall x y, F x + ⟨G x, y ⊖ x⟩ <= F y)
    (lip : forall x y, ‖G x ⊖ G y‖ <= L * ‖x ⊖ y‖).

  Lemma gradient_growth x d : ⟨G (x ⊕ d) ⊖ G x, d⟩ <= L * ⟨d, d⟩.
  Proof.
    rewrite <- norm_squared, <- Rmult_assoc; apply inner_le; [| lra].
    generalize (lip (x ⊕ d) x); regroup (x ⊕ d ⊖ x) as d; trivial.
  Qed.

  (** Halving the segment halves the excess over L/2, so no integral is needed. *)
  Lemma descent x d : F (x ⊕ d) <= F x + ⟨G x, d⟩ + L / 2 * ⟨d, d⟩.
  Proof.
    assert (nearly : forall n x d,
      F (x ⊕ d) <= F x + ⟨G x, d⟩ + L / 2 * ⟨d, d⟩ + L / 2 * ⟨d, d⟩ * (/ 2) ^ n).
    { induction n as [| n half]; intros y e; cbn [pow].
      - generalize (above (y ⊕ e) y) (gradient_growth y e); expand; lra.
      - generalize (half y (/ 2 · e)) (half (y ⊕ / 2 · e) (/ 2 · e)) (gradient_growth y (/ 2 · e)).
        regroup (y ⊕ / 2 · e ⊕ / 2 · e) as (y ⊕ e); expand; lra. }
    pose proof (limit_le _ _ _ _ (limit_const _) (CV_plus _ _ _ _ (limit_const _)
      (limit_scale _ _ _ (limit_power (/ 2) ltac:(lra)))) (fun n => nearly n x d)); lra.
  Qed.

  Lemma gradient_gap x y : F x + ⟨G x, y ⊖ x⟩ + / L / 2 * ⟨G y ⊖ G x, G y ⊖ G x⟩ <= F y.
  Proof.
    set (d := - / L · (G y ⊖ G x)); generalize (above x (y ⊕ d)) (descent y d).
    replace (L / 2 * ⟨d, d⟩) with (/ L / 2 * ⟨G y ⊖ G x, G y ⊖ G x⟩) by (unfold d; expand; field; lra).
    unfold d; expand; lra.
  Qed.
End Gradient.

Lemma baillon_haddad {X} (f : epigraph X) L :
  maximal_monotone (∂f) -> lipschitz L (∂f) -> 0 < L -> cocoercive (/ L) (∂f).
Proof.
  intros max lip pos; assert (total : forall x, exists v, (∂f) x v).
  { intro x; destruct (lipschitz_onto _ zero_map L x (maximal_inverse _ max)) as [v graph].
    - intro; expand; lra.
    - intros a b p q; cbn; rewrite !sub_zero; apply lip.
    - exists v; cbn in graph; rewrite sub_zero in graph; exact graph. }
  destruct (choice _ total) as [G gradient], (choice _ gradient) as [F value].
  assert (only : forall x v, (∂f) x v -> v = G x).
  { intros x v graph; apply equal_by_norm; generalize (lip _ _ _ _ graph (gradient x)).
    rewrite sub_self, norm_zero; lra. }
  pose proof (gradient_gap F G L pos (fun x y => proj2 (value x) y _ (proj1 (value y)))
    (fun x y => lip _ _ _ _ (gradient x) (gradient y))) as gap.
  intros v x w y ->%only ->%only; generalize (gap x y) (gap y x); expand; lra.
Qed.
