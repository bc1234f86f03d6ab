(** * Convex functions: subdifferentials are maximal monotone, and ∂g* is the inverse of ∂g *)

From Fejer Require Export Monotone.

Section Convex.
  Context {H : Hilbert}.
  Implicit Type f : epigraph H.

  (** Project a point below the graph onto the epigraph. *)
  Lemma affine_minorant f : proper_convex_lsc f -> exists v c, conjugate f v c.
  Proof.
    intros [upward [[x0 [r0 f0]] [finite [convex_f closed_f]]]]; destruct (finite x0) as [r1 below].
    destruct (projection (product H line) (fun u => f (fst u) (snd u)) (x0, r1))
      as [[p r] [fp normal]].
    - exists (x0, r0); exact f0.
    - intros u v t; apply convex_f.
    - intros u l inside lim; apply (closed_f _ _ _ _ inside).
      + exact (strong_map fst_map u l lim).
      + apply (limit_squeeze 1 _ _ _ (strong_map snd_map u l lim)); intro k.
        rewrite line_norm; cbn; lra.
    - cbn in r, fp; pose proof (fun y s => normal (y, s)) as le; cbn in le.
      assert (above : r1 < r).
      { apply Rnot_le_lt; intro low; apply below.
        assert (r1 < r0) by (apply Rnot_le_lt; intro; apply below, (upward _ r0); assumption).
        rewrite (equal_by_distance x0 p); [apply (upward _ r); assumption |].
        specialize (le x0 r0 f0); nra. }
      exists (/ (r - r1) · (x0 ⊖ p)), (/ (r - r1) * ⟨x0 ⊖ p, p⟩ - r); intros y s fy.
      specialize (le y s fy); rewrite inner_sub_r in le; rewrite inner_scale_r, (inner_sym H y).
      apply (Rmult_le_reg_l (r - r1)); [lra |]; field_simplify; lra.
  Qed.

  Lemma subdifferential_monotone f : monotone (subdifferential f).
  Proof.
    intros x v y w [r [fx lx]] [s [fy ly]]; generalize (lx y s fy) (ly x r fx); expand; lra.
  Qed.

  Lemma subdifferential_maximal f : proper_convex_lsc f -> maximal_monotone (subdifferential f).
  Proof.
    intro proper; destruct (affine_minorant f proper) as [v [c minorant]].
    apply onto_maximal; [apply subdifferential_monotone |]; intro p.
    apply (minimum_attained f ltac:(apply proper) p (⟨p, v⟩ - ⟨v, v⟩ / 2 - c)); try apply proper.
    intros x r fx; generalize (minorant x r fx) (inner_nonneg H (x ⊖ p ⊕ v)); expand; lra.
  Qed.

  Lemma conjugate_convex f : convex_function (conjugate f).
  Proof. intros y r z s t range ly lz x a fx; generalize (ly x a fx) (lz x a fx); expand; nra. Qed.

  Lemma subdifferential_conjugate f : proper_convex_lsc f ->
    forall y x, subdifferential (conjugate f) y x <-> subdifferential f x y.
  Proof.
    intro proper; assert (easy : forall y x, subdifferential f x y -> subdifferential (conjugate f) y x).
    { intros y x [r [fx least]]; exists (⟨x, y⟩ - r); split.
      - intros z s fz; generalize (least z s fz); expand; lra.
      - intros z s le; generalize (le x r fx); expand; lra. }
    intros y x; split; [| apply easy]; intro graph; apply (subdifferential_maximal f proper).
    intros x' y' graph'; rewrite inner_sym; apply (subdifferential_monotone (conjugate f)); auto.
  Qed.

  Lemma prox_resolvent f t p x : convex_function f -> 0 < t ->
    prox f t p x <-> resolvent (scale t) (subdifferential f) p x.
  Proof.
    intros convex_f pos; rewrite (prox_subgradient f convex_f t p x pos); split.
    - intro graph; eexists; split; [exact graph | vector_eq].
    - intros [a [graph ->]]; same_point graph.
  Qed.

  Lemma prox_conjugate_resolvent f t p x : proper_convex_lsc f -> 0 < t ->
    prox (conjugate f) t p x <-> resolvent (scale t) (inverse (subdifferential f)) p x.
  Proof.
    intros proper pos; rewrite (prox_resolvent _ t p x (conjugate_convex f) pos).
    split; intros [a [graph same]]; exists a; (split; [| exact same]);
      apply (subdifferential_conjugate f proper), graph.
  Qed.
End Convex.
