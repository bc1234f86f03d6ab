(** * Douglas–Rachford as a proximal point algorithm: 3.1 and the derivation *)

From Fejer Require Export Monotone.

Lemma moreau_decomposition : proposition_3_1.
Proof.
  intros H T Σ Σ' x y lin inv.
  assert (undo : forall a b, Σ a = Σ b -> a = b)
    by (intros a b same; rewrite <- (proj2 (inv a)), same; apply inv).
  split.
  - intros [p [graph ->]]; exists p; split; [| vector_eq]; exists y; split; [exact graph |].
    apply undo; rewrite (proj1 lin), !(proj1 (inv _)); vector_eq.
  - intros [p [[a [graph same]] ->]]; exists p; split; [| vector_eq].
    apply (f_equal Σ) in same; rewrite (proj1 lin), !(proj1 (inv _)) in same.
    unfold inverse; rewrite same; same_point graph.
Qed.

Section Inverse.
  Context {H : Hilbert} (Δ Δ' : H ⊸ H) (inv : inverse_maps Δ Δ').

  Lemma inverse_maps_sym : inverse_maps Δ' Δ.
  Proof. intro x; split; apply inv. Qed.

  Lemma inverse_semidefinite : semidefinite Δ -> semidefinite Δ'.
  Proof.
    intros [sym pos]; split.
    - intros x y; generalize (sym (Δ' x) (Δ' y)); push_maps; auto.
    - intro x; generalize (pos (Δ' x)); expand; lra.
  Qed.

  Lemma inverse_coercive c : semidefinite Δ -> 0 < c -> norm_at_most Δ c ->
    forall x, / c * ⟨x, x⟩ <= ⟨Δ' x, x⟩.
  Proof.
    intros semi pos bound x; apply (Rmult_le_reg_l c _ _ pos).
    rewrite <- Rmult_assoc, Rinv_r by lra.
    generalize (image_le_sqnorm Δ c (Δ' x) semi pos bound); expand; lra.
  Qed.

  Lemma resolvent_iff A w x : resolvent Δ A w x <-> A x (Δ' w ⊖ Δ' x).
  Proof.
    split; [intros [a [graph ->]]; same_point graph |].
    intro graph; eexists; split; [exact graph | vector_eq].
  Qed.
End Inverse.

Lemma resolvent_defined : resolvent_is_defined.
Proof.
  intros H A Δ Δ' w max semi inv; destruct (map_bound Δ) as [c [pos bound]].
  pose proof (inverse_coercive Δ Δ' inv c semi pos bound) as coercive.
  apply Rinv_0_lt_compat in pos; destruct (coercive_onto A Δ' _ (Δ' w) max pos coercive)
    as [x graph].
  exists x; split; [| intro y]; rewrite (resolvent_iff Δ Δ' inv); [exact graph |].
  apply (lipschitz_unique _ _ _ _ _ _ (coercive_lipschitz A Δ' _ (proj1 max) pos coercive) graph).
Qed.

(** The step in w, with the element y of B that it finds. *)
Definition step_with_dual {H} (A B : operator H) (Δ : H -> H) w x y :=
  resolvent Δ A w x /\ B (2 · x ⊖ w ⊖ Δ y) y.

Lemma step_in_w_dual {H} (A B : operator H) Δ w x w' :
  step_in_w A B Δ w x w' <-> exists y, step_with_dual A B Δ w x y /\ w' = x ⊖ Δ y.
Proof.
  split.
  - intros [first [z [[y [graph same]] ->]]]; exists y.
    assert (z = 2 · x ⊖ w ⊖ Δ y) as -> by (rewrite same; vector_eq).
    repeat split; [assumption .. | vector_eq].
  - intros [y [[first graph] ->]]; split; [exact first |]; exists (2 · x ⊖ w ⊖ Δ y).
    split; [exists y; split; [exact graph |] |]; vector_eq.
Qed.

Lemma derivation : douglas_rachford_derivation.
Proof.
  intros H A B Δ Δ' x y x' y' inv; cbv zeta; split; [| split].
  - unfold step_in_pair, inverse; rewrite (resolvent_iff Δ Δ' inv).
    split; intros [a b]; (split; [same_point a | same_point b]).
  - unfold step_in_pair; rewrite (resolvent_iff Δ' Δ (inverse_maps_sym Δ Δ' inv)); unfold inverse.
    push_maps; reflexivity.
  - rewrite step_in_w_dual; split; [exists y'; auto |]; intros [v [step same]].
    replace y' with v; [exact step |].
    transitivity (Δ' (x' ⊖ (x' ⊖ Δ v))); [| rewrite <- same]; vector_eq.
Qed.

(** ** The pair (T, M) *)

Definition splitting_operator {H} (A B : operator H) : operator (product H H) :=
  fun u v => A (fst u) (fst v ⊖ snd u) /\ B (snd v ⊕ fst u) (snd u).
Definition splitting_metric {H} (Δ Δ' : H ⊸ H) :=
  block_map Δ' (scalar_map (-1)) (scalar_map (-1)) Δ.

Section Pair.
  Context {H : Hilbert} (A B : operator H) (maxA : maximal_monotone A) (maxB : maximal_monotone B).
  Local Notation T := (splitting_operator A B).

  Lemma splitting_maximal : maximal_monotone T.
  Proof.
    apply (maximal_ext (plus_map (diagonal A (inverse B))
      (block_map zero_map (scalar_map 1) (scalar_map (-1)) zero_map))).
    - apply maximal_plus_map; [auto using maximal_diagonal, maximal_inverse | intro; expand; lra].
    - intros u v; unfold plus_map, diagonal, inverse.
      split; intros [a b]; (split; [same_point a | same_point b]).
  Qed.

  Lemma splitting_zero u : T u zero <-> A (fst u) (-1 · snd u) /\ B (fst u) (snd u).
  Proof. split; intros [a b]; (split; [same_point a | same_point b]). Qed.

  Lemma zero_of_sum_iff x : zero_of_sum A B x <-> exists b, A x (-1 · b) /\ B x b.
  Proof.
    split; [| intros [b [ga gb]]; exists (-1 · b), b; repeat split; trivial; vector_eq].
    intros [a [b [ga [gb same]]]]; exists b; split; [| exact gb].
    regroup (-1 · b) as (a ⊖ (a ⊕ b)); rewrite same; same_point ga.
  Qed.

  Variables (Δ Δ' : H ⊸ H) (c : R).
  Hypotheses (semi : semidefinite Δ) (inv : inverse_maps Δ Δ') (pos : 0 < c)
    (bound : norm_at_most Δ c) (bound' : norm_at_most Δ' c).
  Local Notation M := (splitting_metric Δ Δ').

  (** M + T is lower triangular. *)
  Lemma splitting_rows a p : T p (a ⊖ M p) <->
    A (fst p) (fst a ⊖ Δ' (fst p)) /\ inverse B (snd p) (snd a ⊕ 2 · fst p ⊖ Δ (snd p)).
  Proof. unfold inverse; split; intros [ga gb]; (split; [same_point ga | same_point gb]). Qed.

  Lemma splitting_step x y x' y' :
    step_in_pair A B Δ x y x' y' <-> proximal_step M T (x, y) (x', y').
  Proof.
    unfold step_in_pair, proximal_step; rewrite splitting_rows, (resolvent_iff Δ Δ' inv).
    unfold inverse; split; intros [ga gb]; (split; [same_point ga | same_point gb]).
  Qed.

  Lemma splitting_semidefinite : semidefinite M.
  Proof.
    destruct (inverse_semidefinite Δ Δ' inv semi) as [sym' pos'], semi as [sym _].
    split; [intros u v; expand; ring |]; intros [x y]; generalize (pos' (x ⊖ Δ y)).
    generalize (sym' x (Δ y)); expand; lra.
  Qed.

  Let coercive' := inverse_coercive Δ Δ' inv c semi pos bound.
  Let coercive := inverse_coercive Δ' Δ (inverse_maps_sym Δ Δ' inv) c
    (inverse_semidefinite Δ Δ' inv semi) pos bound'.
  Let pos' := Rinv_0_lt_compat c pos.

  Lemma splitting_lipschitz : lipschitz_inverse M T (2 * c * (1 + c)).
  Proof.
    intros a b p q; rewrite !splitting_rows; intros [ap bp] [aq bq].
    pose proof (coercive_lipschitz A Δ' _ (proj1 maxA) pos' coercive' _ _ _ _ ap aq) as top.
    pose proof (coercive_lipschitz _ Δ _ (proj1 (maximal_inverse B maxB)) pos' coercive _ _ _ _ bp bq)
      as bottom.
    rewrite Rinv_inv in top, bottom.
    assert (first : ‖fst p ⊖ fst q‖ <= c * ‖a ⊖ b‖)
      by (eapply Rle_trans; [exact top | apply Rmult_le_compat_l;
        [lra | apply (norm_fst (a ⊖ b))]]).
    eapply Rle_trans; [apply (norm_pair_le (p ⊖ q) _ (c * (‖a ⊖ b‖ + 2 * (c * ‖a ⊖ b‖))) first) |
      lra].
    eapply Rle_trans; [exact bottom | apply Rmult_le_compat_l; [lra |]].
    regroup (snd a ⊕ 2 · fst p ⊖ (snd b ⊕ 2 · fst q)) as (snd a ⊖ snd b ⊕ 2 · (fst p ⊖ fst q)).
    apply norm_add_le; [apply (norm_snd (a ⊖ b)) | rewrite norm_scale, Rabs_pos_eq; lra].
  Qed.

  Lemma splitting_admissible : admissible M T.
  Proof.
    apply (lipschitz_admissible _ _ _ splitting_semidefinite splitting_lipschitz); intro a.
    destruct (coercive_onto A Δ' _ (fst a) maxA pos' coercive') as [x ga].
    destruct (coercive_onto _ Δ _ (snd a ⊕ 2 · x) (maximal_inverse B maxB) pos' coercive) as [y gb].
    exists (x, y); apply splitting_rows; auto.
  Qed.
End Pair.
