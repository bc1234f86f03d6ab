(** * Rules that take a block operator apart, into a maximal monotone and a linear part *)

From Fejer Require Export Blocks Monotone.

(** ** Linear entries *)

(** [e] is the bounded map K, whose adjoint is K'. *)
Inductive represents {X Y} (e : block X Y) : (X -> Y) -> (Y -> X) -> Prop :=
  Represents (K : X ⊸ Y) (K' : Y ⊸ X) :
    adjoint K K' -> (forall x y, e x y <-> y = K x) -> represents e K K'.

Definition identity_map {X} : X ⊸ X.
Proof.
  refine (Build_bounded_map _ _ (fun x => x) _ _); [split; reflexivity |].
  abstract (exists 1; intro; lra).
Defined.

Lemma adjoint_sym {X Y : Hilbert} (K : X -> Y) K' : adjoint K K' -> adjoint K' K.
Proof. intros adj y x; rewrite inner_sym, <- adj; apply inner_sym. Qed.

Section Linear.
  Context {X Y Z : Hilbert}.

  Lemma represents_map (K : X ⊸ Y) (K' : Y ⊸ X) : adjoint K K' -> represents K K K'.
  Proof. intro; apply Represents; [assumption | reflexivity]. Qed.

  Lemma represents_identity : represents (@I X) (fun x => x) (fun x => x).
  Proof. apply (Represents _ identity_map identity_map); [intros x y |]; reflexivity. Qed.

  Lemma represents_null : represents (@null_block X Y) (fun _ => zero) (fun _ => zero).
  Proof. apply (Represents _ zero_map zero_map); [intros x y; expand |]; reflexivity. Qed.

  Lemma represents_sum (e f : block X Y) K K' L L' : represents e K K' -> represents f L L' ->
    represents (e + f) (fun x => K x ⊕ L x) (fun y => K' y ⊕ L' y).
  Proof.
    intros [A A' a ea] [B B' b fb]; apply (Represents _ (add_maps A B) (add_maps A' B')).
    - intros x y; expand; ring.
    - split; [intros (u & v & ->%ea & ->%fb & ->); reflexivity |].
      exists (A x), (B x); rewrite ea, fb; auto.
  Qed.

  Lemma represents_multiple c (e : block X Y) K K' :
    represents e K K' -> represents (c * e) (fun x => c · K x) (fun y => c · K' y).
  Proof.
    intros [A A' a ea]; apply (Represents _ (scale_map c A) (scale_map c A')).
    - intros x y; expand; ring.
    - split; [intros (u & ->%ea & ->); reflexivity | exists (A x); rewrite ea; auto].
  Qed.

  Lemma represents_after (e : block Y Z) (f : block X Y) K K' L L' :
    represents e K K' -> represents f L L' ->
    represents (e ∘ f) (fun x => K (L x)) (fun z => L' (K' z)).
  Proof.
    intros [A A' a ea] [B B' b fb]; apply (Represents _ (compose_maps A B) (compose_maps B' A')).
    - intros x y; cbn; rewrite a; apply b.
    - split; [intros (u & ->%fb & ->%ea); reflexivity | exists (B x); rewrite ea, fb; auto].
  Qed.

  Lemma represents_adjoint (e : block X Y) K K' : represents e K K' -> represents e^* K' K.
  Proof.
    intros [A A' a ea]; apply Represents; [apply adjoint_sym, a |]; intros y x'; split.
    - intro same; apply inner_separates; intro x; rewrite !(inner_sym _ _ x), <- a.
      symmetry; apply same, ea; reflexivity.
    - intros -> x v ->%ea; apply a.
  Qed.

  Lemma represents_inverse (Δ Δ' : X ⊸ X) :
    inverse_maps Δ Δ' -> adjoint Δ' Δ' -> represents Δ⁻¹ Δ' Δ'.
  Proof. intros inv sym; apply Represents; [exact sym |]; split; intros ->; symmetry; apply inv. Qed.

  Lemma represents_inverse_identity : represents (@I X)⁻¹ (fun x => x) (fun x => x).
  Proof. apply (Represents _ identity_map identity_map); [intro | split; intros ->]; reflexivity. Qed.

  Lemma represents_inverse_multiple c (e : block X Y) K K' : represents e⁻¹ K K' -> c <> 0 ->
    represents (c * e)⁻¹ (fun y => K (/ c · y)) (fun x => / c · K' x).
  Proof.
    intros [A A' a ea] nonzero; unfold block_inverse in ea.
    apply (Represents _ (compose_maps A (scalar_map (/ c))) (scale_map (/ c) A')).
    - intros x y; expand; ring.
    - split; [intros (v & ->%ea & ->); vector_eq |].
      exists (/ c · x); rewrite ea; split; [assumption | vector_eq].
  Qed.

  Lemma represents_beside (e : block X Z) (f : block Y Z) K K' L L' :
    represents e K K' -> represents f L L' ->
    represents (beside e f) (fun u => K (fst u) ⊕ L (snd u)) (fun z => (K' z, L' z)).
  Proof.
    intros [A A' a ea] [B B' b fb].
    apply (Represents _ (add_maps (compose_maps A fst_map) (compose_maps B snd_map)) (pair_maps A' B')).
    - intros x y; expand; ring.
    - split; [intros (u & v & ->%ea & ->%fb & ->); reflexivity |].
      exists (A (fst x)), (B (snd x)); rewrite ea, fb; auto.
  Qed.

  Lemma represents_over (e : block X Y) (f : block X Z) K K' L L' :
    represents e K K' -> represents f L L' ->
    represents (over e f) (fun x => (K x, L x)) (fun v => K' (fst v) ⊕ L' (snd v)).
  Proof.
    intros [A A' a ea] [B B' b fb].
    apply (Represents _ (pair_maps A B) (add_maps (compose_maps A' fst_map) (compose_maps B' snd_map))).
    - intros x y; expand; ring.
    - intros x [y z]; unfold over; rewrite ea, fb; symmetry; apply pair_equal_spec.
  Qed.
End Linear.

(** [e] is the bounded map K. Whole rows need no adjoint, and their terms are half as long. *)
Definition acts_as {X Y} (e : block X Y) (K : X -> Y) := exists K', represents e K K'.

Lemma acts_as_entry {X Y} (e : block X Y) K K' : represents e K K' -> acts_as e K.
Proof. exists K'; assumption. Qed.

Lemma acts_as_beside {X Y Z} (e : block X Z) (f : block Y Z) K L :
  acts_as e K -> acts_as f L -> acts_as (beside e f) (fun u => K (fst u) ⊕ L (snd u)).
Proof. intros [K' a] [L' b]; eexists; exact (represents_beside _ _ _ _ _ _ a b). Qed.

Lemma acts_as_over {X Y Z} (e : block X Y) (f : block X Z) K L :
  acts_as e K -> acts_as f L -> acts_as (over e f) (fun x => (K x, L x)).
Proof. intros [K' a] [L' b]; eexists; exact (represents_over _ _ _ _ _ _ a b). Qed.

(** ** Entries and rows with a set-valued part *)

(** e u = N (π u) + L u, where N is maximal monotone and π and L are bounded maps. *)
Inductive splits {U X} (e : block U X) : (U -> X) -> (U -> X) -> Prop :=
  Splits (π L : U ⊸ X) (N : operator X) : maximal_monotone N ->
    (forall u v, e u v <-> N (π u) (v ⊖ L u)) -> splits e π L.

(** A monotone operator is maximal if, for some c > 0, adding c I makes it onto. *)
Lemma shifted_onto_maximal {X} (T : operator X) c :
  0 < c -> monotone T -> (forall w, exists x, T x (w ⊖ c · x)) -> maximal_monotone T.
Proof.
  intros pos mono onto; split; [exact mono |]; intros u v related.
  destruct (onto (c · u ⊕ v)) as [x graph]; assert (u = x) as <-; [| same_point graph].
  apply equal_by_distance, (Rmult_le_reg_l c _ _ pos); generalize (related _ _ graph); expand; lra.
Qed.

Section Diagonal.
  Context {X : Hilbert}.
  Implicit Types (A : operator X) (e f : block X X).
  Local Notation exceeds e L := (splits e (fun x => x) L).

  Lemma splits_maximal A : maximal_monotone A -> exceeds A (fun _ => zero).
  Proof.
    intro max; apply (Splits _ identity_map zero_map A max); intros; cbn; rewrite sub_zero; tauto.
  Qed.

  Lemma splits_strong A μ : maximal_monotone A -> strongly_monotone μ A -> exceeds A (fun x => μ · x).
  Proof.
    intros max strong; apply (Splits _ identity_map (scalar_map μ) (fun u v => A u (v ⊕ μ · u))).
    - pose proof (Rabs_pos μ); pose proof (Rle_abs μ); apply (shifted_onto_maximal _ (Rabs μ + 1)).
      + lra.
      + intros u v u' v' g g'; generalize (strong _ _ _ _ g g'); expand; lra.
      + intro w; destruct (coercive_onto A (scalar_map (Rabs μ + 1 - μ)) (Rabs μ + 1 - μ) w max)
          as [x g]; [lra | intro; expand; lra | exists x; same_point g].
    - split; intro g; same_point g.
  Qed.

  Lemma splits_linear e K : acts_as e K -> exceeds e K.
  Proof.
    intros [K' [A A' _ ea]]; apply (Splits _ identity_map A (fun _ v => v = zero)).
    - apply onto_maximal; [intros u v u' v' -> ->; expand; lra | intro w; exists w; apply sub_self].
    - intros u v; rewrite ea; split; [intros ->; apply sub_self | intro same].
      apply equal_by_norm; rewrite same, norm_zero; lra.
  Qed.

  Lemma splits_ext e f L : splits e (fun x => x) L -> (forall u v, e u v <-> f u v) -> exceeds f L.
  Proof.
    intros [π A N max ea] same; apply (Splits _ π A N max); intros; rewrite <- same; apply ea.
  Qed.

  Lemma splits_sum_left e f L K : exceeds e L -> acts_as f K -> exceeds (e + f) (fun x => L x ⊕ K x).
  Proof.
    intros [π A N max ea] [K' [B B' _ fb]]; apply (Splits _ π (add_maps A B) N max); split.
    - intros (a & b & g%ea & ->%fb & ->); same_point g.
    - intro g; exists (v ⊖ B u), (B u); rewrite ea, fb; repeat split; [same_point g | vector_eq].
  Qed.

  Lemma splits_sum_right e f L K : exceeds f L -> acts_as e K -> exceeds (e + f) (fun x => L x ⊕ K x).
  Proof.
    intros fl ek; apply (splits_ext _ _ _ (splits_sum_left _ _ _ _ fl ek)).
    split; intros (a & b & ga & gb & ->); exists b, a; repeat split; trivial; vector_eq.
  Qed.

  Lemma splits_multiple c e L : exceeds e L -> 0 < c -> exceeds (c * e) (fun x => c · L x).
  Proof.
    intros [π A N max ea] pos.
    apply (Splits _ π (scale_map c A) _ (maximal_scale c N pos max)); unfold scale_operator; split.
    - intros (a & g%ea & ->); same_point g.
    - intro g; exists (/ c · v); rewrite ea; split; [same_point g | vector_eq].
  Qed.

  Lemma splits_is_maximal e π L : splits e π L -> (forall x, π x = x) -> nonnegative L ->
    maximal_monotone (e : operator X).
  Proof.
    intros [P A N max ea] same pos; apply (maximal_ext _ _ (maximal_plus_map N A max pos)).
    intros u v; rewrite ea, same; reflexivity.
  Qed.

  Lemma splits_inverse e L : exceeds e L -> nonnegative L -> exceeds e⁻¹ (fun _ => zero).
  Proof.
    intros parts pos; apply splits_maximal, (maximal_inverse e).
    exact (splits_is_maximal _ _ _ parts (fun _ => eq_refl) pos).
  Qed.

  Lemma splits_cocoercive A β :
    maximal_monotone A -> cocoercive β A -> exceeds A⁻¹ (fun x => β · x).
  Proof. intro max; exact (splits_strong _ β (maximal_inverse A max)). Qed.

  Lemma strong_lipschitz_cocoercive A μ L : strongly_monotone μ A -> lipschitz L A ->
    0 <= μ -> 0 < L -> cocoercive (μ / (L * L)) A.
  Proof.
    intros strong lip pμ pL v u v' u' g g'; apply (Rmult_le_reg_l (L * L)); [nra |].
    rewrite <- Rmult_assoc; replace (L * L * (μ / (L * L))) with μ by (field; lra).
    generalize (Rmult_le_compat_l μ _ _ pμ (squared_le _ _ (lip _ _ _ _ g g')))
      (Rmult_le_compat_l (L * L) _ _ ltac:(nra) (strong _ _ _ _ g g')).
    rewrite (inner_sym _ (v ⊖ v') (u ⊖ u')), <- (norm_squared (u ⊖ u')); lra.
  Qed.
End Diagonal.

Section Rows.
  Context {X Y Z : Hilbert}.

  Lemma splits_here (e : block X Z) (f : block Y Z) π L K : splits e π L -> acts_as f K ->
    splits (beside e f) (fun u => π (fst u)) (fun u => L (fst u) ⊕ K (snd u)).
  Proof.
    intros [P A N max ea] [K' [B B' _ fb]]; apply (Splits _ (compose_maps P fst_map)
      (add_maps (compose_maps A fst_map) (compose_maps B snd_map)) N max); split.
    - intros (a & b & g%ea & ->%fb & ->); same_point g.
    - intro g; exists (v ⊖ B (snd u)), (B (snd u)); rewrite ea, fb.
      repeat split; [same_point g | vector_eq].
  Qed.

  Lemma splits_further (e : block X Z) (f : block Y Z) π L K : acts_as e K -> splits f π L ->
    splits (beside e f) (fun u => π (snd u)) (fun u => K (fst u) ⊕ L (snd u)).
  Proof.
    intros [K' [B B' _ eb]] [P A N max fa]; apply (Splits _ (compose_maps P snd_map)
      (add_maps (compose_maps B fst_map) (compose_maps A snd_map)) N max); split.
    - intros (a & b & ->%eb & g%fa & ->); same_point g.
    - intro g; exists (B (fst u)), (v ⊖ B (fst u)); rewrite eb, fa.
      repeat split; [same_point g | vector_eq].
  Qed.

  Lemma splits_over (e : block X Y) (f : block X Z) π ρ K L : splits e π K -> splits f ρ L ->
    splits (over e f) (fun x => (π x, ρ x)) (fun x => (K x, L x)).
  Proof.
    intros [P A N max ea] [Q B N' max' fb].
    apply (Splits _ (pair_maps P Q) (pair_maps A B) _ (maximal_diagonal N N' max max')).
    intros u v; unfold over; rewrite ea, fb; reflexivity.
  Qed.
End Rows.
