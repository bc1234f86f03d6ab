(** * Maximal monotone operators: Minty's theorem, closedness and a calculus *)

From Fejer Require Export Spaces Minimum.

Section Minty.
  Context {H : Hilbert} (T : operator H).

  Definition fitzpatrick : epigraph (product H H) :=
    fun z r => forall u v, T u v -> ⟨fst z, v⟩ + ⟨u, snd z⟩ - ⟨u, v⟩ <= r.

  Lemma fitzpatrick_on_graph u v : monotone T -> T u v -> fitzpatrick (u, v) ⟨u, v⟩.
  Proof. intros mono graph u' v' graph'; generalize (mono _ _ _ _ graph graph'); expand; lra. Qed.

  Lemma fitzpatrick_above x y r : maximal_monotone T -> fitzpatrick (x, y) r -> ⟨x, y⟩ <= r.
  Proof.
    intros [_ maximal] le; apply Rnot_lt_le; intro lt.
    assert (graph : T x y) by (apply maximal; intros u v g; generalize (le u v g) lt; expand; lra).
    specialize (le x y graph); cbn in le; lra.
  Qed.

  Lemma graph_nonempty : maximal_monotone T -> exists u v, T u v.
  Proof.
    intros [_ maximal]; apply NNPP; intro empty; apply empty; exists zero, zero.
    apply maximal; intros u v graph; destruct empty; eauto.
  Qed.

  (** Minimise the Fitzpatrick function plus ½ ‖· − (w, w)‖². *)
  Lemma minty_onto w : maximal_monotone T -> exists x, T x (w ⊖ x).
  Proof.
    intro max; destruct (graph_nonempty max) as [u0 [v0 g0]].
    destruct (minimum_attained fitzpatrick) with (p := (w, w)) (b := ⟨w, w⟩ / 2)
      as [[x y] [r [above least]]].
    - intros z r z' s t range le le' u v graph.
      generalize (le u v graph) (le' u v graph); expand; nra.
    - intros z r l s le lim values u v graph; apply strong_weak in lim.
      replace (⟨fst l, v⟩ + ⟨u, snd l⟩) with ⟨l, (v, u)⟩ by (expand; ring).
      apply (limit_le _ _ _ _ (CV_minus _ _ _ _ (lim (v, u)) (limit_const _)) values).
      intro k; generalize (le k u v graph); expand; lra.
    - exists (u0, v0), ⟨u0, v0⟩; apply fitzpatrick_on_graph; [apply max | exact g0].
    - intros [x y] r le; generalize (fitzpatrick_above x y r max le) (inner_nonneg H (x ⊕ y ⊖ w)).
      expand; lra.
    - assert (gap : forall u v, T u v -> ⟨x ⊕ y ⊖ w, x ⊕ y ⊖ w⟩ <= ⟨w ⊖ y ⊖ u, w ⊖ x ⊖ v⟩).
      { intros u v graph; generalize (least _ _ (fitzpatrick_on_graph u v (proj1 max) graph))
          (fitzpatrick_above x y r max above); expand; lra. }
      assert (graph : T (w ⊖ y) (w ⊖ x))
        by (apply max; intros u v g; exact (Rle_trans _ _ _ (inner_nonneg _ _) (gap u v g))).
      assert (x ⊕ y = w) as <-.
      { apply equal_by_distance; specialize (gap _ _ graph).
        rewrite sub_self, inner_zero in gap; exact gap. }
      exists x; same_point graph.
  Qed.

  Lemma onto_maximal : monotone T -> (forall w, exists x, T x (w ⊖ x)) -> maximal_monotone T.
  Proof.
    intros mono onto; split; [exact mono |]; intros u v related.
    destruct (onto (u ⊕ v)) as [x graph].
    assert (u = x) as <- by (apply equal_by_distance; generalize (related _ _ graph); expand; lra).
    same_point graph.
  Qed.

  (** The graph is closed in the weak × strong topology. *)
  Lemma bounded_graph_limit u v x y : maximal_monotone T -> (forall k, T (u k) (v k)) ->
    bounded_sequence u -> u ⇀ x -> converges_strongly v y -> T x y.
  Proof.
    intros [mono maximal] graph bound weak strong; apply maximal; intros a b g.
    apply (limit_le (fun _ => 0) (fun k => ⟨u k ⊖ a, v k ⊖ b⟩)); [apply limit_const | | auto].
    apply limit_inner; [apply bounded_sub, bound | apply weak_sub, weak_const; exact weak |].
    apply (strong_squeeze 1 _ _ _ strong); intro k; regroup (v k ⊖ b ⊖ (y ⊖ b)) as (v k ⊖ y); lra.
  Qed.
End Minty.

Lemma minty : minty_theorem.
Proof.
  intros H T; split; [| intros []; apply onto_maximal; assumption].
  intro max; split; [apply max | intro; apply minty_onto, max].
Qed.

(** ** Operators built from others *)

Definition scale_operator {H} (t : R) (T : operator H) : operator H := fun u v => T u (/ t · v).
Definition plus_map {H} (T : operator H) (L : H -> H) : operator H := fun u v => T u (v ⊖ L u).
Definition diagonal {X Y} (A : operator X) (B : operator Y) : operator (product X Y) :=
  fun u v => A (fst u) (fst v) /\ B (snd u) (snd v).

Section Calculus.
  Context {H : Hilbert}.
  Implicit Types (T : operator H) (L : H ⊸ H).

  Lemma maximal_ext T T' : maximal_monotone T -> (forall u v, T u v <-> T' u v) -> maximal_monotone T'.
  Proof.
    intros [mono maximal] same; split.
    - intros u v u' v' g g'; apply mono; apply same; assumption.
    - intros u v related; apply same, maximal; intros u' v' g; apply related, same, g.
  Qed.

  Lemma maximal_inverse T : maximal_monotone T -> maximal_monotone (inverse T).
  Proof.
    intros [mono maximal]; split.
    - intros u v u' v' g g'; rewrite inner_sym; apply mono; assumption.
    - intros u v related; apply maximal; intros; rewrite inner_sym; apply related; assumption.
  Qed.

  Lemma maximal_scale t T : 0 < t -> maximal_monotone T -> maximal_monotone (scale_operator t T).
  Proof.
    intros pos [mono maximal]; pose proof (Rinv_0_lt_compat t pos) as inv; split.
    - intros u v u' v' g g'; apply (Rmult_le_reg_l _ _ _ inv).
      generalize (mono _ _ _ _ g g'); expand; lra.
    - intros u v related; apply maximal; intros u' v' g.
      regroup (/ t · v ⊖ v') as (/ t · (v ⊖ t · v')); rewrite inner_scale_r.
      apply Rmult_le_pos; [lra |]; apply related; unfold scale_operator; same_point g.
  Qed.

  (** The inverse of a monotone operator plus a coercive map is Lipschitz. *)
  Lemma coercive_lipschitz T L c : monotone T -> 0 < c ->
    (forall x, c * ⟨x, x⟩ <= ⟨L x, x⟩) -> lipschitz_inverse L T (/ c).
  Proof.
    intros mono pos coercive a b p q gp gq.
    assert (le : c * ⟨p ⊖ q, p ⊖ q⟩ <= ‖a ⊖ b‖ * ‖p ⊖ q‖).
    { generalize (mono _ _ _ _ gp gq) (coercive (p ⊖ q))
        (inner_le (a ⊖ b) (p ⊖ q) _ _ (Rle_refl _) (Rle_refl _)); expand; lra. }
    rewrite <- norm_squared in le; apply (Rmult_le_reg_l c _ _ pos).
    rewrite <- Rmult_assoc, Rinv_r by lra.
    pose proof (norm_nonneg (a ⊖ b)); destruct (norm_nonneg (p ⊖ q)) as [far | <-]; nra.
  Qed.

  (** A maximal monotone operator plus a coercive map is onto: for a small stepsize the
      forward-backward step is a contraction. *)
  Lemma coercive_onto T L c w : maximal_monotone T -> 0 < c ->
    (forall x, c * ⟨x, x⟩ <= ⟨L x, x⟩) -> exists x, T x (w ⊖ L x).
  Proof.
    intros max pos coercive; destruct (map_bound L) as [b [pb bound]].
    set (t := c / (b * b + c * c)).
    assert (pt : 0 < t) by (apply Rdiv_lt_0_compat; nra).
    assert (balance : t * (b * b + c * c) = c) by (unfold t; field; nra); clearbody t.
    assert (small : 0 < t * c < 1).
    { assert (0 < t * (b * b)) by auto using Rmult_lt_0_compat.
      split; [nra | apply (Rmult_lt_reg_l c); lra]. }
    pose proof (maximal_scale t T pt max) as scaled.
    destruct (choice _ (fun w => minty_onto _ w scaled)) as [J solves].
    set (forward x := x ⊖ t · (L x ⊖ w)).
    destruct (banach_fixed_point (fun x => J (forward x)) (1 - t * c / 2)) as [x fixed]; [lra | |].
    - intros x y; apply Rle_trans with (‖forward x ⊖ forward y‖).
      + apply norm_le; [apply norm_nonneg |]; rewrite norm_squared.
        generalize (forward x) (forward y); intros u v.
        generalize (proj1 scaled _ _ _ _ (solves u) (solves v))
          (inner_nonneg H (u ⊖ v ⊖ (J u ⊖ J v))); expand; lra.
      + unfold forward; regroup (x ⊖ t · (L x ⊖ w) ⊖ (y ⊖ t · (L y ⊖ w))) as (x ⊖ y ⊖ t · L (x ⊖ y)).
        generalize (x ⊖ y); intro d; pose proof (norm_nonneg d); apply norm_le; [nra |].
        generalize (Rmult_le_compat_l t _ _ (Rlt_le _ _ pt) (coercive d))
          (Rmult_le_compat_l (t * t) _ _ ltac:(nra) (squared_le _ _ (bound d)))
          (f_equal (fun r => t * r * (‖d‖ * ‖d‖)) balance) (Rle_0_sqr (t * c * ‖d‖)).
        unfold Rsqr; expand; rewrite <- (norm_squared d); lra.
    - exists x; pose proof (solves (forward x)) as graph; rewrite fixed in graph.
      unfold scale_operator, forward in graph; same_point graph.
  Qed.

  Lemma monotone_plus_map T L : monotone T -> nonnegative L -> monotone (plus_map T L).
  Proof.
    intros mono pos u v u' v' g g'; generalize (mono _ _ _ _ g g') (pos (u ⊖ u')); expand; lra.
  Qed.

  Lemma maximal_plus_map T L : maximal_monotone T -> nonnegative L -> maximal_monotone (plus_map T L).
  Proof.
    intros max pos; apply onto_maximal; [apply monotone_plus_map; [apply max | exact pos] |].
    intro w; destruct (coercive_onto T (add_maps (scalar_map 1) L) 1 w max) as [x graph];
      [lra | intro x; generalize (pos x); expand; lra |].
    exists x; unfold plus_map; same_point graph.
  Qed.

  Lemma lipschitz_unique (M : H -> H) T c a p q :
    lipschitz_inverse M T c -> T p (a ⊖ M p) -> T q (a ⊖ M q) -> p = q.
  Proof.
    intros lip gp gq; apply equal_by_norm; generalize (lip _ _ _ _ gp gq).
    rewrite sub_self, norm_zero; lra.
  Qed.

  Lemma lipschitz_admissible (M : H -> H) T c : semidefinite M -> lipschitz_inverse M T c ->
    (forall a, exists p, T p (a ⊖ M p)) -> admissible M T.
  Proof.
    intros semi lip onto; split; [exact semi |]; intro u; destruct (onto (M u)) as [p graph].
    exists p; split; [exact graph |]; intro q; apply (lipschitz_unique M T c _ _ _ lip graph).
  Qed.
End Calculus.

Lemma maximal_diagonal {X Y} (A : operator X) (B : operator Y) :
  maximal_monotone A -> maximal_monotone B -> maximal_monotone (diagonal A B).
Proof.
  intros maxA maxB; apply onto_maximal.
  - intros u v u' v' [a b] [a' b']; apply Rplus_le_le_0_compat; [apply maxA | apply maxB];
    assumption.
  - intros [v w]; destruct (minty_onto A v maxA) as [x a], (minty_onto B w maxB) as [y b].
    exists (x, y); split; assumption.
Qed.
