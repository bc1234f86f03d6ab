(** * The definitions of sections 3.2 and 4 are not vacuous either *)

From Fejer Require Import Adaptive Eigenvalues Instances.

(** ** The adaptive algorithm on |x| + 2 |x − 3|, whose minimizer is 3 *)

(** The epigraph of w |x − c|. *)
Definition distance_to (c w : R) : epigraph line := fun x r => w * (x - c) <= r /\ w * (c - x) <= r.

Lemma distance_proper c w : 0 <= w -> proper_convex_lsc (distance_to c w).
Proof.
  intro pos; unfold distance_to; split; [intros; lra |]; split; [exists c, 0; lra |].
  split; [intro x; exists (-1); lra |]; split; [intros x r y s t range [] []; cbn in *; nra |].
  intros u r x s inside lim values; apply strong_weak, weak_on_line in lim.
  split; [pose proof (CV_minus _ _ _ _ lim (limit_const c)) as gap |
          pose proof (CV_minus _ _ _ _ (limit_const c) lim) as gap];
    apply (limit_le _ _ _ _ (limit_scale w _ _ gap) values), inside.
Qed.

Definition halving k := (1 / 2) ^ k.

(** The rule with ω(k) = 2⁻ᵏ, safeguards 1/10 and 10, the cap 100 and the fallback b. *)
Definition ratio (x p : line) :=
  if Req_EM_T p x then 10 else Rmax (1 / 10) (Rmin 10 (‖x‖ / ‖p ⊖ x‖)).
Definition next_stepsize k x p t := Rmin 100 ((1 - halving k + halving k * ratio x p) * t).

Lemma halving_range k : 0 < halving k <= 1.
Proof. unfold halving; induction k; cbn; lra. Qed.

Lemma next_stepsize_pos k x p t : 0 < t -> 0 < next_stepsize k x p t.
Proof.
  intro pos; apply Rmin_pos, Rmult_lt_0_compat; [lra | | exact pos]; pose proof (halving_range k).
  enough (1 / 10 <= ratio x p) by nra; unfold ratio; destruct (Req_EM_T p x); [lra | apply Rmax_l].
Qed.

Lemma rule_is_adaptive (x p : nat -> line) t : t O = 1 ->
  (forall k, t (S k) = next_stepsize k (x k) (p k) (t k)) -> adaptive x p t.
Proof.
  intros first step; exists (1 / 10), 10, halving, (Some 100).
  split; [lra |]; split; [apply summable_geometric; lra |]; split; [apply halving_range |].
  split; [intros c [= <-]; lra |]; split; [lra |]; intro k; exists (ratio (x k) (p k)).
  split; [unfold ratio; destruct (Req_EM_T (p k) (x k)); auto | apply step].
Qed.

Section AdaptiveRun.
  Let f := distance_to 0 1.
  Let g := distance_to 3 2.
  Let K := @scalar_map line 1.

  Let problem : solvable f g K K.
  Proof.
    assert (pg : proper_convex_lsc g) by (apply distance_proper; lra).
    split; [apply distance_proper; lra |]; split; [exact pg |]; split; [intros x y; cbn; ring |].
    exists 3, (-1); apply solution_iff; [exact pg |].
    split; [exists 3 | exists 0]; unfold f, g, distance_to; cbn; (split; [| intros]; lra).
  Qed.

  Record state := { p_of : line; q_of : line; t_of : R; s_of : R }.
  Let advances k a x y b :=
    primal_dual_step f g K K (t_of a) (s_of a) (p_of a) (q_of a) x y (p_of b) (q_of b) /\
    t_of b = next_stepsize k x (p_of a) (t_of a) /\ s_of b = next_stepsize k y (q_of a) (s_of a).
  Let valid a := 0 < t_of a /\ 0 < s_of a.

  Theorem adaptive_instance : forall p0 q0 : line, exists t s p q x y,
    p O = p0 /\ q O = q0 /\ adaptive x p t /\ adaptive y q s /\
    (forall k, primal_dual_step f g K K (t k) (s k) (p k) (q k) (x k) (y k) (p (S k)) (q (S k))) /\
    x ⟶ 3.
  Proof.
    intros p0 q0; destruct (run_exists
      (fun k a b => valid a -> valid b /\ exists xy, advances k a (fst xy) (snd xy) b)
      {| p_of := p0; q_of := q0; t_of := 1; s_of := 1 |}) as [u [first steps]].
    { intros k a; destruct (classic (valid a)) as [[pt ps] |]; [| exists a; tauto].
      destruct (primal_dual_step_exists _ _ f g K K (t_of a) (s_of a) (p_of a) (q_of a))
        as [x [y [p [q step]]]]; trivial; try apply problem.
      exists (Build_state p q (next_stepsize k x (p_of a) (t_of a))
        (next_stepsize k y (q_of a) (s_of a))).
      split; [split; apply next_stepsize_pos; assumption | exists (x, y); split; auto]. }
    assert (always : forall k, valid (u k))
      by (induction k; [rewrite first; split; cbn; lra | apply steps; assumption]).
    destruct (choice _ (fun k => proj2 (steps k (always k)))) as [xy step].
    assert (rule_t : adaptive (fun k => fst (xy k)) (fun k => p_of (u k)) (fun k => t_of (u k)))
      by (apply rule_is_adaptive; [rewrite first; reflexivity | apply step]).
    assert (rule_s : adaptive (fun k => snd (xy k)) (fun k => q_of (u k)) (fun k => s_of (u k)))
      by (apply rule_is_adaptive; [rewrite first; reflexivity | apply step]).
    destruct (adaptive_converges _ _ f g K K _ _ _ _ _ _ problem rule_t rule_s (fun k => proj1 (step k)))
      as [x [y [_ [[a [b [fx [gx least]]]] [weak _]]]]].
    assert (x = 3) as ->.
    { specialize (least 3 3 0); unfold f, g, distance_to in *; cbn in *; lra. }
    do 6 eexists; refine (conj _ (conj _ (conj rule_t (conj rule_s (conj _ (weak_on_line _ _ weak))))));
      cbv beta; [rewrite first; reflexivity .. | apply step].
  Qed.
End AdaptiveRun.

(** ** An eigenvalue that is not real: A = I/2, B a quarter turn and Δ = I give ½ + i/6. *)

Theorem lemma_4_1_instance :
  let A := @scalar_map (product line line) (1 / 2) in
  let B := @block_map line line zero_map (scalar_map 1) (scalar_map (-1)) zero_map in
  let I := @scalar_map (product line line) 1 in
  eigenpair A B I (1 / 2) (1 / 6) (1, 0) (0, -1) /\ disc_constant A I I (1, 0) (0, -1) = 2 / 5.
Proof.
  split; [| unfold disc_constant, sqnorm; cbn; field]; split; [left; intros [= same]; lra |].
  split; [exists (1 / 4, 1 / 4) | exists (1 / 4, - 1 / 4)]; cbn; split; f_equal; lra.
Qed.
