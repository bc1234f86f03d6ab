(** * The general theorem for block operators

    T is a diagonal of maximal monotone operators plus a nonnegative bounded map, M is positive
    semidefinite, and M + T is block triangular with a coercive linear part on its diagonal. Then
    (M + T)⁻¹ is Lipschitz, M is admissible, and the relaxed iteration converges. *)

From Fejer Require Export Entries Relaxation.

(** If a maximal monotone operator has a Lipschitz inverse, its resolvent is a contraction. *)
Lemma lipschitz_onto {U} (T : operator U) (M : U ⊸ U) L a :
  maximal_monotone T -> nonnegative M -> lipschitz_inverse M T L -> exists p, T p (a ⊖ M p).
Proof.
  intros max pos lip; pose proof (maximal_plus_map T M max pos) as sum.
  destruct (choice _ (fun w => minty_onto _ (a ⊕ w) sum)) as [J solves].
  assert (gap : 0 < / (1 + L * L) <= 1).
  { split; [apply Rinv_0_lt_compat; nra | rewrite <- Rinv_1 at 2; apply Rinv_le_contravar; nra]. }
  assert (balance : / (1 + L * L) * (1 + L * L) = 1) by (field; nra).
  revert gap balance; generalize (/ (1 + L * L)); intros ε gap balance.
  destruct (banach_fixed_point J (1 - ε / 2)) as [p fixed]; [lra | |].
  - intros v w; pose proof (proj1 sum _ _ _ _ (solves v) (solves w)) as mono.
    pose proof (squared_le _ _ (lip _ _ _ _ (solves v) (solves w))) as near; revert mono near.
    set (r := a ⊕ v ⊖ J v ⊖ (a ⊕ w ⊖ J w)); set (d := J v ⊖ J w).
    replace (v ⊖ w) with (d ⊕ r) by (unfold d, r; vector_eq); clearbody d r; intros mono near.
    assert (far : ⟨d, d⟩ + ⟨r, r⟩ <= ⟨d ⊕ r, d ⊕ r⟩) by (revert mono; expand; lra).
    assert (le : ⟨d, d⟩ <= L * L * ⟨r, r⟩) by (rewrite <- (norm_squared r); lra).
    assert (ε * ⟨d, d⟩ <= (1 - ε) * ⟨r, r⟩) by (replace (1 - ε) with (ε * (L * L)) by lra; nra).
    pose proof (norm_nonneg (d ⊕ r)); apply norm_le; [nra |].
    rewrite <- (norm_squared (d ⊕ r)) in far; pose proof (Rle_0_sqr (ε * ‖d ⊕ r‖)).
    pose proof (Rmult_le_compat_l (1 - ε) _ _ ltac:(lra) far); unfold Rsqr in *; lra.
  - exists p; pose proof (solves p) as graph; rewrite fixed in graph.
    unfold plus_map in graph; same_point graph.
Qed.

(** ** Forward substitution *)

Section Controlled.
  Context {U : Hilbert} (T : block U U) (M : U -> U).

  (** f (p − q) is bounded by a − b, where p and q are in (M + T)⁻¹ a and (M + T)⁻¹ b. *)
  Definition controlled {X : Hilbert} (f : U -> X) := exists c, forall a b p q,
    T p (a ⊖ M p) -> T q (b ⊖ M q) -> ‖f (p ⊖ q)‖ <= c * ‖a ⊖ b‖.

  Context {X Y : Hilbert}.

  Lemma controlled_zero : controlled (fun _ => @zero X).
  Proof. exists 0; intros; rewrite norm_zero; lra. Qed.

  Lemma controlled_add (f g : U -> X) :
    controlled f -> controlled g -> controlled (fun u => f u ⊕ g u).
  Proof.
    intros [c lf] [d lg]; exists (c + d); intros; rewrite Rmult_plus_distr_r; apply norm_add_le; auto.
  Qed.

  Lemma controlled_map (K : X ⊸ Y) f : controlled f -> controlled (fun u => K (f u)).
  Proof.
    intros [c le]; destruct (map_bound K) as [d [pos bound]]; exists (d * c); intros.
    rewrite Rmult_assoc; apply norm_map_le; auto; lra.
  Qed.

  Lemma controlled_pair (f : U -> X) (g : U -> Y) :
    controlled f -> controlled g -> controlled (X := X × Y) (fun u => (f u, g u)).
  Proof.
    intros [c lf] [d lg]; exists (c + d); intros; rewrite Rmult_plus_distr_r.
    apply norm_pair_le; cbn [fst snd]; auto.
  Qed.

  (** One row of M + T: a monotone operator and a coercive D on its own variable π u, and a part
      [known] in the variables that are controlled already. *)
  Lemma controlled_row (row : block U X) π L (D : X -> X) (known : U -> X) :
    splits row π L -> (exists B : U ⊸ U, M = B) -> (forall u v, T u v -> row u (π v)) ->
    controlled known -> (forall u, π (M u) ⊕ L u = D (π u) ⊕ known u) -> coercive D -> controlled π.
  Proof.
    intros [P A N [mono _] parts] [B same] inside [c small] triangular [δ [pos grows]].
    destruct (map_bound P) as [b [_ bound]]; exists (/ δ * (b + c)); intros v w p q gp gq.
    pose proof (mono _ _ _ _ (proj1 (parts _ _) (inside _ _ gp)) (proj1 (parts _ _) (inside _ _ gq)))
      as product.
    pose proof (norm_sub_le _ _ _ _ (bound (v ⊖ w)) (small _ _ _ _ gp gq)) as rest.
    apply (inner_le (P (p ⊖ q)) _ _ _ (Rle_refl _)) in rest as le; specialize (grows (P (p ⊖ q))).
    assert (key : δ * ⟨P (p ⊖ q), P (p ⊖ q)⟩ <= ‖P (p ⊖ q)‖ * (b * ‖v ⊖ w‖ + c * ‖v ⊖ w‖)).
    { generalize product le grows (f_equal (inner (P (p ⊖ q))) (triangular (p ⊖ q))).
      generalize (D (P (p ⊖ q))) (known (p ⊖ q)) (‖P (p ⊖ q)‖); intros d k r; rewrite same.
      expand; lra. }
    rewrite <- norm_squared in key; apply (Rmult_le_reg_l δ _ _ pos).
    rewrite <- !Rmult_assoc, Rinv_r by lra.
    pose proof (Rle_trans _ _ _ (norm_nonneg _) rest).
    destruct (norm_nonneg (P (p ⊖ q))) as [far | <-]; nra.
  Qed.
End Controlled.

Lemma controlled_scale {U X : Hilbert} (T : block U U) M c (f : U -> X) :
  controlled T M f -> controlled T M (fun u => c · f u).
Proof. exact (controlled_map T M (scalar_map c) f). Qed.

Lemma acts_as_bounded {X Y} (e : block X Y) K : acts_as e K -> exists B : X ⊸ Y, K = B.
Proof. intros [K' [B B' _ _]]; exists B; reflexivity. Qed.

(** ** The theorem *)

Lemma step_is_proximal {U} (T M : block U U) (B : U ⊸ U) u p :
  (forall x y, M x y <-> y = B x) -> ((M + T)⁻¹ ∘ M)%block u p <-> proximal_step B T u p.
Proof.
  intro same; unfold proximal_step; split.
  - intros (m & ->%same & a & b & ->%same & graph & ->); same_point graph.
  - intro graph; exists (B u); rewrite same; split; trivial.
    exists (B p), (B u ⊖ B p); rewrite same; repeat split; trivial; vector_eq.
Qed.

(** What Corollary 2.7 asks of T and of one metric. *)
Definition well_posed {U} (T M : block U U) := exists (B : U ⊸ U) L,
  (forall x y, M x y <-> y = B x) /\ maximal_monotone T /\ semidefinite B /\ lipschitz_inverse B T L.

Theorem triangular_is_well_posed {U} (T M : block U U) π L B :
  splits T π L -> acts_as M B -> (forall u, π u = u) ->
  nonnegative L -> adjoint B B -> nonnegative B -> controlled T B π -> well_posed T M.
Proof.
  intros parts [B' [K K' _ same]] whole mono sym pos [c small]; exists K, c.
  split; [exact same |]; split; [exact (splits_is_maximal _ _ _ parts whole mono) |].
  split; [split; assumption |]; intros a b p q; rewrite <- (whole (p ⊖ q)); apply small.
Qed.

Theorem well_posed_step {U} (T M : block U U) :
  well_posed T M -> forall u, exists! p, ((M + T)⁻¹ ∘ M)%block u p.
Proof.
  intros (B & L & same & max & [_ pos] & lip) u.
  destruct (lipschitz_onto T B L (B u) max pos lip) as [p graph]; exists p.
  split; [| intro q]; rewrite (step_is_proximal T M B _ _ same); [exact graph |].
  exact (lipschitz_unique B T L _ _ _ lip graph).
Qed.

Theorem well_posed_converges {U} (T M : block U U) θ :
  0 < θ -> θ < 2 -> well_posed T M -> scheme_converges T M θ.
Proof.
  intros above below posed; split; [intros _; apply well_posed_step, posed |].
  destruct posed as (B & L & same & max & semi & lip); intros solvable u p steps.
  apply (relaxed_converges U T B L θ); auto; intro k; apply (step_is_proximal T M B _ _ same), steps.
Qed.
