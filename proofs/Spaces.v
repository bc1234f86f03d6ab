(** * The real line, products of spaces, and ways to build bounded maps

    [expand] and [vector_eq] see through all of these. *)

From Fejer Require Export Convergence.

Definition line : Hilbert.
Proof.
  refine {| vector := R; zero := 0; add := Rplus; sub := Rminus; scale := Rmult; inner := Rmult |};
    try (intros; ring).
  - abstract (intro; nra).
  - abstract (intros x y same; specialize (same 1); lra).
  - abstract (intros u cauchy; destruct (R_complete u) as [l lim];
      [ intros e pos; destruct (cauchy (e * e)) as [N near]; [nra |]; exists N; intros m n lm ln;
        specialize (near m n lm ln); apply Rabs_def1; nra
      | exists l; pose proof (CV_minus _ _ _ _ lim (limit_const l)) as gap;
        apply (limit_ext _ _ _ _ (CV_mult _ _ _ _ gap gap)); intros; ring ]).
Defined.

Lemma line_norm (x : line) : ‖x‖ = Rabs x.
Proof. apply sqrt_Rsqr_abs. Qed.

Section Product.
  Variables X Y : Hilbert.
  Let dot (u v : X * Y) := ⟨fst u, fst v⟩ + ⟨snd u, snd v⟩.
  Let minus (u v : X * Y) := (fst u ⊖ fst v, snd u ⊖ snd v).

  Lemma product_separates u v : (forall z, dot u z = dot v z) -> u = v.
  Proof.
    intro same; apply injective_projections; apply inner_separates; intro z;
      [generalize (same (z, zero)) | generalize (same (zero, z))]; unfold dot; expand; lra.
  Qed.

  Lemma product_complete u :
    (forall e, 0 < e -> exists N, forall m n, (N <= m)%nat -> (N <= n)%nat ->
       dot (minus (u m) (u n)) (minus (u m) (u n)) < e) ->
    exists l, (fun n => dot (minus (u n) l) (minus (u n) l)) ⟶ 0.
  Proof.
    intro cauchy.
    destruct (complete X (fun n => fst (u n))) as [x lx];
      [| destruct (complete Y (fun n => snd (u n))) as [y ly]].
    3: exists (x, y); rewrite <- (Rplus_0_r 0); exact (CV_plus _ _ _ _ lx ly).
    all: intros e pos; destruct (cauchy e pos) as [N near]; exists N; intros m n lm ln.
    all: specialize (near m n lm ln); unfold dot in near; cbn in near.
    - pose proof (inner_nonneg Y (snd (u m) ⊖ snd (u n))); lra.
    - pose proof (inner_nonneg X (fst (u m) ⊖ fst (u n))); lra.
  Qed.

  Definition product : Hilbert.
  Proof.
    refine {| vector := X * Y; zero := (zero, zero);
              add u v := (fst u ⊕ fst v, snd u ⊕ snd v);
              sub u v := (fst u ⊖ fst v, snd u ⊖ snd v);
              scale a u := (a · fst u, a · snd u);
              inner u v := ⟨fst u, fst v⟩ + ⟨snd u, snd v⟩;
              inner_separates := product_separates; complete := product_complete |}.
    1-5: abstract (intros; expand; ring).
    abstract (intro; apply Rplus_le_le_0_compat; apply inner_nonneg).
  Defined.
End Product.
Canonical product.

Section Components.
  Context {X Y : Hilbert}.

  Lemma norm_fst (u : product X Y) : ‖fst u‖ <= ‖u‖.
  Proof. apply sqrt_le_1_alt; cbn; pose proof (inner_nonneg Y (snd u)); lra. Qed.

  Lemma norm_snd (u : product X Y) : ‖snd u‖ <= ‖u‖.
  Proof. apply sqrt_le_1_alt; cbn; pose proof (inner_nonneg X (fst u)); lra. Qed.

  Lemma norm_pair_le (u : product X Y) a b : ‖fst u‖ <= a -> ‖snd u‖ <= b -> ‖u‖ <= a + b.
  Proof.
    intros la lb; pose proof (norm_nonneg (fst u)); pose proof (norm_nonneg (snd u)).
    apply norm_le; [lra |]; cbn; rewrite <- !norm_squared; nra.
  Qed.

  Lemma weak_components (u : nat -> product X Y) l :
    u ⇀ l -> (fun k => fst (u k)) ⇀ fst l /\ (fun k => snd (u k)) ⇀ snd l.
  Proof.
    intro lim; split; intro z;
      [apply (limit_ext _ _ _ _ (lim (z, zero))) | apply (limit_ext _ _ _ _ (lim (zero, z)))];
      intros; expand; ring.
  Qed.
End Components.

(** ** Bounded maps *)

Local Ltac build L :=
  refine (Build_bounded_map _ _ L _ _); [abstract (split; intros; vector_eq) |].

Definition scalar_map {X : Hilbert} (a : R) : X ⊸ X.
Proof. build (@scale X a); abstract (exists (Rabs a); intro; rewrite norm_scale; lra). Defined.

Definition zero_map {X Y : Hilbert} : X ⊸ Y.
Proof. build (fun _ : X => @zero Y); abstract (exists 0; intro; rewrite norm_zero; lra). Defined.

Definition compose_maps {X Y Z} (L : Y ⊸ Z) (K : X ⊸ Y) : X ⊸ Z.
Proof.
  build (fun x => L (K x)).
  abstract (destruct (map_bound L) as [a [pos la]], (map_bounded _ _ K) as [b lb];
    exists (a * b); intro; rewrite Rmult_assoc; apply norm_map_le; auto; lra).
Defined.

Definition add_maps {X Y} (L K : X ⊸ Y) : X ⊸ Y.
Proof.
  build (fun x => L x ⊕ K x).
  abstract (destruct (map_bounded _ _ L) as [a la], (map_bounded _ _ K) as [b lb];
    exists (a + b); intro; rewrite Rmult_plus_distr_r; apply norm_add_le; auto).
Defined.

Definition scale_map {X Y} (a : R) (L : X ⊸ Y) : X ⊸ Y := compose_maps (scalar_map a) L.

Definition fst_map {X Y} : product X Y ⊸ X.
Proof.
  build (fun u : product X Y => fst u);
  abstract (exists 1; intro; rewrite Rmult_1_l; apply norm_fst).
Defined.

Definition snd_map {X Y} : product X Y ⊸ Y.
Proof.
  build (fun u : product X Y => snd u);
  abstract (exists 1; intro; rewrite Rmult_1_l; apply norm_snd).
Defined.

Definition pair_maps {X Y Z} (L : X ⊸ Y) (K : X ⊸ Z) : X ⊸ product Y Z.
Proof.
  build (fun x => (L x, K x) : product Y Z).
  abstract (destruct (map_bounded _ _ L) as [a la], (map_bounded _ _ K) as [b lb];
    exists (a + b); intro; rewrite Rmult_plus_distr_r; apply norm_pair_le; cbn; auto).
Defined.

(** The block matrix [A, B; C, D]. *)
Definition block_map {X Y} (A : X ⊸ X) (B : Y ⊸ X) (C : X ⊸ Y) (D : Y ⊸ Y) :
    product X Y ⊸ product X Y :=
  pair_maps (add_maps (compose_maps A fst_map) (compose_maps B snd_map))
            (add_maps (compose_maps C fst_map) (compose_maps D snd_map)).
