(** * Algebra in a Hilbert space: the tactics, the norm and Cauchy–Schwarz *)

From Fejer Require Export Series.

Section Bilinearity.
  Context {H : Hilbert}.
  Implicit Types x y z : H.
  Lemma inner_zero_r z : ⟨z, zero⟩ = 0.
  Proof. rewrite inner_sym; apply inner_zero. Qed.
  Lemma inner_add_r x y z : ⟨z, x ⊕ y⟩ = ⟨z, x⟩ + ⟨z, y⟩.
  Proof. rewrite !(inner_sym H z); apply inner_add. Qed.
  Lemma inner_sub_r x y z : ⟨z, x ⊖ y⟩ = ⟨z, x⟩ - ⟨z, y⟩.
  Proof. rewrite !(inner_sym H z); apply inner_sub. Qed.
  Lemma inner_scale_r a x z : ⟨z, a · x⟩ = a * ⟨z, x⟩.
  Proof. rewrite !(inner_sym H z); apply inner_scale. Qed.
  Lemma sub_as_add x y : x ⊖ y = x ⊕ -1 · y.
  Proof. apply inner_separates; intro; rewrite inner_sub, inner_add, inner_scale; ring. Qed.
  Lemma scale_by_zero x : 0 · x = zero.
  Proof. apply inner_separates; intro; rewrite inner_zero, inner_scale; ring. Qed.
End Bilinearity.

Section Linearity.
  Context {X Y : Hilbert}.
  Lemma linear_sub (L : X -> Y) : linear L -> forall x y, L (x ⊖ y) = L x ⊖ L y.
  Proof. intros [plus times] x y; rewrite !sub_as_add, plus, times; reflexivity. Qed.

  Variable L : X ⊸ Y.
  Definition map_add : forall x y, L (x ⊕ y) = L x ⊕ L y := proj1 (map_linear _ _ L).
  Definition map_scale : forall a x, L (a · x) = a · L x := proj2 (map_linear _ _ L).
  Definition map_sub : forall x y, L (x ⊖ y) = L x ⊖ L y := linear_sub L (map_linear _ _ L).
  Lemma map_zero : L zero = zero.
  Proof. rewrite <- (scale_by_zero (H := X) zero), map_scale; apply scale_by_zero. Qed.
End Linearity.

(** ** Tactics. They act on the goal only: [revert] the hypotheses that should take part. *)

(** Moves bounded maps inside sums and multiples, and cancels those known to be inverse. *)
Ltac push_maps := repeat match goal with
  | |- context [apply _ _ ?L (?x ⊕ ?y)] => rewrite (map_add L x y)
  | |- context [apply _ _ ?L (?x ⊖ ?y)] => rewrite (map_sub L x y)
  | |- context [apply _ _ ?L (?a · ?x)] => rewrite (map_scale L a x)
  | |- context [apply _ _ ?L zero] => rewrite (map_zero L)
  | I : inverse_maps ?L ?L' |- _ => match goal with
    | |- context [L (L' ?x)] => rewrite (proj1 (I x))
    | |- context [L' (L ?x)] => rewrite (proj2 (I x))
    end
  end.

Ltac distribute := repeat match goal with
  | |- context [@inner ?H (?x ⊕ ?y) ?z] => rewrite (inner_add H x y z)
  | |- context [@inner ?H (?x ⊖ ?y) ?z] => rewrite (inner_sub H x y z)
  | |- context [@inner ?H (?a · ?x) ?z] => rewrite (inner_scale H a x z)
  | |- context [@inner ?H zero ?z] => rewrite (inner_zero H z)
  | |- context [⟨?z, ?x ⊕ ?y⟩] => rewrite (inner_add_r x y z)
  | |- context [⟨?z, ?x ⊖ ?y⟩] => rewrite (inner_sub_r x y z)
  | |- context [⟨?z, ?a · ?x⟩] => rewrite (inner_scale_r a x z)
  | |- context [⟨?z, zero⟩] => rewrite (inner_zero_r z)
  end.

(** Rewrites with [proof] of [from = to] if both occur, so that one atom fewer is left. *)
Ltac merge_atoms from to proof :=
  tryif constr_eq from to then fail else
  lazymatch goal with |- context [from] => rewrite (proof : from = to) end.

Ltac merge_adjoint A a K' b to proof :=
  first [ merge_atoms ⟨a, K' b⟩ to (eq_trans (eq_sym (A a b)) proof)
        | merge_atoms ⟨K' b, a⟩ to
            (eq_trans (inner_sym _ (K' b) a) (eq_trans (eq_sym (A a b)) proof)) ].

(** Identifies the atoms that are equal by symmetry or by a hypothesis [adjoint K K']. *)
Ltac orient :=
  repeat match goal with
  | |- context [@inner ?H ?a ?b] => merge_atoms (@inner H b a) (@inner H a b) (inner_sym H b a)
  end;
  repeat match goal with A : adjoint ?K ?K' |- _ => match goal with
  | |- context [⟨K ?a, ?b⟩] => merge_adjoint A a K' b ⟨K a, b⟩ (eq_refl ⟨K a, b⟩)
  | |- context [⟨?b, K ?a⟩] => merge_adjoint A a K' b ⟨b, K a⟩ (inner_sym _ (K a) b)
  end end.

(** Rewrites the goal as a polynomial in atoms ⟨a, b⟩, ready for [ring], [lra] or [nra]. *)
Ltac expand := unfold sqnorm; cbn -[pow]; push_maps; distribute; orient.

(** Proves an equation between linear combinations of vectors. *)
Ltac vector_eq := apply inner_separates; intro; expand; first [ring | field; repeat split; lra].

(** Proves [T u v] from [h : T u' v'], where the vectors agree by [vector_eq]. *)
Lemma related_eq {A B} (T : A -> B -> Prop) u v u' v' : T u' v' -> u' = u -> v' = v -> T u v.
Proof. intros h <- <-; exact h. Qed.
Ltac same_point h := refine (related_eq _ _ _ _ _ h _ _); first [reflexivity | vector_eq].

(** Replaces the vector [x] by [y] in the goal, where they agree by [vector_eq]. *)
Tactic Notation "regroup" constr(x) "as" constr(y) := replace x with y by vector_eq.

Section Norm.
  Context {H : Hilbert}.
  Implicit Types x y z : H.

  Lemma vector_space_laws x y z a b :
    x ⊕ y = y ⊕ x /\ x ⊕ y ⊕ z = x ⊕ (y ⊕ z) /\ x ⊕ zero = x /\ x ⊕ -1 · x = zero /\
    1 · x = x /\ a · (b · x) = a * b · x /\
    a · (x ⊕ y) = a · x ⊕ a · y /\ (a + b) · x = a · x ⊕ b · x.
  Proof. repeat split; vector_eq. Qed.

  Lemma sub_zero x : x ⊖ zero = x.
  Proof. vector_eq. Qed.

  Lemma sub_self x : x ⊖ x = zero.
  Proof. vector_eq. Qed.

  Lemma inner_squared_le x y : ⟨x, y⟩ * ⟨x, y⟩ <= ⟨x, x⟩ * ⟨y, y⟩.
  Proof.
    assert (square : forall a b, 0 <= a * a * ⟨x, x⟩ - 2 * a * b * ⟨x, y⟩ + b * b * ⟨y, y⟩)
      by (intros a b; generalize (inner_nonneg H (a · x ⊖ b · y)); expand; lra).
    destruct (inner_nonneg H y) as [pos | null].
    - specialize (square ⟨y, y⟩ ⟨x, y⟩); apply (Rmult_le_reg_l ⟨y, y⟩); lra.
    - specialize (square ⟨x, y⟩ (⟨x, x⟩ + 1)); rewrite <- null in *.
      pose proof (inner_nonneg H x); nra.
  Qed.

  Lemma norm_nonneg x : 0 <= ‖x‖.
  Proof. apply sqrt_pos. Qed.

  Lemma norm_squared x : ‖x‖ * ‖x‖ = ⟨x, x⟩.
  Proof. apply sqrt_sqrt, inner_nonneg. Qed.

  Lemma norm_le x c : 0 <= c -> ⟨x, x⟩ <= c * c -> ‖x‖ <= c.
  Proof. rewrite <- norm_squared; nra. Qed.

  Lemma squared_le x c : ‖x‖ <= c -> ⟨x, x⟩ <= c * c.
  Proof. rewrite <- norm_squared; pose proof (norm_nonneg x); nra. Qed.

  Lemma cauchy_schwarz x y : Rabs ⟨x, y⟩ <= ‖x‖ * ‖y‖.
  Proof.
    unfold norm; rewrite <- sqrt_mult, <- sqrt_Rsqr_abs by apply inner_nonneg.
    apply sqrt_le_1_alt, inner_squared_le.
  Qed.

  Lemma inner_abs_le x y a b : ‖x‖ <= a -> ‖y‖ <= b -> Rabs ⟨x, y⟩ <= a * b.
  Proof.
    intros; eapply Rle_trans; [apply cauchy_schwarz |].
    apply Rmult_le_compat; auto using norm_nonneg.
  Qed.

  Lemma inner_le x y a b : ‖x‖ <= a -> ‖y‖ <= b -> ⟨x, y⟩ <= a * b.
  Proof. intros; eapply Rle_trans; [apply Rle_abs | apply inner_abs_le; assumption]. Qed.

  Lemma equal_by_distance x y : ⟨x ⊖ y, x ⊖ y⟩ <= 0 -> x = y.
  Proof.
    intro null; apply inner_separates; intro z; apply Rminus_diag_uniq; rewrite <- inner_sub.
    pose proof (inner_squared_le (x ⊖ y) z); pose proof (inner_nonneg H z); nra.
  Qed.

  Lemma equal_by_norm x y : ‖x ⊖ y‖ <= 0 -> x = y.
  Proof. intro null; apply equal_by_distance; apply squared_le in null; lra. Qed.

  Lemma norm_zero : ‖@zero H‖ = 0.
  Proof. unfold norm; rewrite inner_zero; apply sqrt_0. Qed.

  Lemma norm_scale a x : ‖a · x‖ = Rabs a * ‖x‖.
  Proof.
    unfold norm; rewrite <- sqrt_Rsqr_abs, <- sqrt_mult by auto using Rle_0_sqr, inner_nonneg.
    f_equal; unfold Rsqr; expand; ring.
  Qed.

  Lemma norm_sub_sym x y : ‖x ⊖ y‖ = ‖y ⊖ x‖.
  Proof. unfold norm; f_equal; expand; ring. Qed.

  Lemma norm_add_le x y a b : ‖x‖ <= a -> ‖y‖ <= b -> ‖x ⊕ y‖ <= a + b.
  Proof.
    intros la lb; apply norm_le; [pose proof (norm_nonneg x); pose proof (norm_nonneg y); lra |].
    generalize (inner_le _ _ _ _ la lb) (squared_le _ _ la) (squared_le _ _ lb); expand; lra.
  Qed.

  Lemma norm_sub_le x y a b : ‖x‖ <= a -> ‖y‖ <= b -> ‖x ⊖ y‖ <= a + b.
  Proof.
    intros la lb; rewrite sub_as_add; apply norm_add_le; [exact la |].
    rewrite norm_scale, Rabs_left; lra.
  Qed.

  Lemma triangle y x z : ‖x ⊖ z‖ <= ‖x ⊖ y‖ + ‖y ⊖ z‖.
  Proof. regroup (x ⊖ z) as (x ⊖ y ⊕ (y ⊖ z)); apply norm_add_le; lra. Qed.

  Lemma norm_le_distance x y : ‖x‖ <= ‖x ⊖ y‖ + ‖y‖.
  Proof. generalize (triangle y x zero); rewrite !sub_zero; trivial. Qed.
End Norm.

(** ** Bounded maps *)

Lemma map_bound {X Y} (L : X ⊸ Y) : exists c, 0 < c /\ norm_at_most L c.
Proof.
  destruct (map_bounded _ _ L) as [c le]; exists (Rabs c + 1); pose proof (Rabs_pos c).
  split; [lra |]; intro x; specialize (le x); pose proof (norm_nonneg x).
  pose proof (Rle_abs c); nra.
Qed.

Lemma norm_map_le {X Y : Hilbert} (L : X -> Y) c x a :
  norm_at_most L c -> 0 <= c -> ‖x‖ <= a -> ‖L x‖ <= c * a.
Proof. intros le pos la; specialize (le x); nra. Qed.

Lemma sqnorm_le {H : Hilbert} (M : H -> H) c x : norm_at_most M c -> sqnorm M x <= c * ⟨x, x⟩.
Proof. intro le; rewrite <- norm_squared, <- Rmult_assoc; apply inner_le; [apply le | lra]. Qed.

(** ‖M x‖² ≤ ‖M‖ ⟨M x, x⟩, which spares the convergence proof the factor C of M = C C*. *)
Lemma image_le_sqnorm {H} (M : H ⊸ H) c x :
  semidefinite M -> 0 < c -> norm_at_most M c -> ⟨M x, M x⟩ <= c * sqnorm M x.
Proof.
  intros [sym pos] pc le; apply (Rmult_le_reg_l c _ _ pc).
  generalize (pos (c · x ⊖ M x)) (sqnorm_le M c (M x) le); expand; lra.
Qed.
