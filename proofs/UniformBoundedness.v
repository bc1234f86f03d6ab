(** * A weakly convergent sequence is bounded, so a maximal monotone graph is closed *)

From Fejer Require Export Monotone.

Section Hump.
  Context {H : Hilbert}.

  Lemma hump (v z : H) r : 0 <= r -> exists z', ‖z' ⊖ z‖ <= r /\ r * ‖v‖ <= Rabs ⟨v, z'⟩.
  Proof.
    intro pr; destruct (norm_nonneg v) as [pos | <-].
    2: exists z; rewrite sub_self, norm_zero, Rmult_0_r; auto using Rabs_pos.
    assert (move : forall a, Rabs a = r ->
      ‖z ⊕ a / ‖v‖ · v ⊖ z‖ <= r /\ ⟨v, z ⊕ a / ‖v‖ · v⟩ = ⟨v, z⟩ + a * ‖v‖).
    { intros a <-; split; [| expand; rewrite <- norm_squared; field; lra].
      regroup (z ⊕ a / ‖v‖ · v ⊖ z) as (a · (/ ‖v‖ · v)).
      rewrite !norm_scale, Rabs_inv, (Rabs_pos_eq (‖v‖)), Rinv_l; lra. }
    destruct (Rle_dec 0 ⟨v, z⟩);
      [destruct (move r) as [near value] | destruct (move (- r)) as [near value]];
      try (rewrite ?Rabs_Ropp; apply Rabs_pos_eq, pr).
    all: eexists; split; [exact near |]; rewrite value; unfold Rabs; destruct (Rcase_abs _); lra.
  Qed.

  (** Each move is a third of the one before, so the later ones undo at most half of it. *)
  Lemma gliding_hump (v : nat -> H) : exists z, forall j, (1 / 3) ^ j * ‖v j‖ <= 2 * Rabs ⟨v j, z⟩.
  Proof.
    set (r j := (1 / 3) ^ j); assert (sum : summable r) by (apply summable_geometric; lra).
    destruct (run_exists (fun j z z' => ‖z' ⊖ z‖ <= r j /\ r j * ‖v j‖ <= Rabs ⟨v j, z'⟩) zero)
      as [z [_ step]]; [intros; apply hump, sum |].
    pose proof (fun j => proj1 (step j)) as short.
    destruct (summable_steps_converge z r sum short) as [l lim]; exists l; intro j.
    assert (total : forall n, partial_sum r n = 3 / 2 * (1 - r n))
      by (induction n; unfold r in *; cbn; lra).
    assert (near : ‖l ⊖ z (S j)‖ <= r j / 2).
    { apply le_epsilon; intros e pos; destruct (lim e pos) as [N late].
      specialize (late (N + S j)%nat ltac:(lia)); apply Rabs_def2 in late;
      rewrite norm_sub_sym in late.
      pose proof (path_length z r short (N + S j) (S j) ltac:(lia)) as path; rewrite !total in path.
      pose proof (triangle (z (N + S j)%nat) l (z (S j))); pose proof (proj1 sum (N + S j)%nat).
      change (r (S j)) with (1 / 3 * r j) in path; lra. }
    generalize (inner_abs_le (v j) _ _ _ (Rle_refl _) near) (proj2 (step j)).
    fold (r j); rewrite inner_sub_r; unfold Rabs; repeat destruct (Rcase_abs _); lra.
  Qed.

  Lemma weak_bounded (u : nat -> H) l : u ⇀ l -> bounded_sequence u.
  Proof.
    intro weak; apply NNPP; intro unbounded.
    destruct (choice (fun j k => INR j < (1 / 3) ^ j * ‖u k‖)) as [φ large].
    { intro j; apply NNPP; intro none; apply unbounded; exists (INR j / (1 / 3) ^ j); intro k.
      assert (pos : 0 < (1 / 3) ^ j) by (apply pow_lt; lra).
      apply (Rmult_le_reg_l _ _ _ pos), Rnot_lt_le; intro lt; apply none; exists k.
      eapply Rle_lt_trans; [right | exact lt]; field; lra. }
    destruct (gliding_hump (fun j => u (φ j))) as [z hits].
    destruct (limit_bounded _ _ (weak z)) as [B [_ le]], (archimed (2 * B)) as [big _].
    set (j := Z.to_nat (up (2 * B))).
    assert (IZR (up (2 * B)) <= INR j) by (rewrite INR_IZR_INZ; apply IZR_le; lia).
    generalize (hits j) (large j) (le (φ j)); lra.
  Qed.
End Hump.

Lemma graph_limit : graph_closedness.
Proof.
  intros H T u v x y max graph weak; apply (bounded_graph_limit T u); eauto using weak_bounded.
Qed.
