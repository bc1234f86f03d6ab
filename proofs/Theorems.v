(** * Every statement of Statements.v holds *)

From Fejer Require Import UniformBoundedness SquareRoot Relaxation Rescaling Eigenvalues Adaptive.

Theorem projection_theorem : Statements.projection_theorem.
Proof. exact projection. Qed.

Theorem riesz_representation : Statements.riesz_representation.
Proof. exact riesz. Qed.

Theorem weak_compactness : Statements.weak_compactness.
Proof. exact weak_subsequence. Qed.

Theorem minty_theorem : Statements.minty_theorem.
Proof. exact minty. Qed.

Theorem graph_closedness : Statements.graph_closedness.
Proof. exact graph_limit. Qed.

Theorem fixed_points_are_zeros : Statements.fixed_points_are_zeros.
Proof. exact fixed_point_iff_zero. Qed.

Theorem lemma_2_2 : Statements.lemma_2_2.
Proof. exact admissible_firmly_nonexpansive. Qed.

Theorem proposition_2_3 : Statements.proposition_2_3.
Proof. exact factorisation. Qed.

Theorem lemma_2_4 : Statements.lemma_2_4.
Proof. exact quasi_fejer. Qed.

Theorem lemma_2_5 : Statements.lemma_2_5.
Proof. exact bounded_with_summable_steps. Qed.

Theorem theorem_2_6 : Statements.theorem_2_6.
Proof. intros H T M u metric mono run;
exact (converges_if_clusters_solve T M u metric run mono). Qed.

Theorem corollary_2_7 : Statements.corollary_2_7.
Proof. exact proximal_point_converges. Qed.

Theorem corollary_2_7_with_errors : Statements.corollary_2_7_with_errors.
Proof. intros H T M u max metric run; exact (proj2 (inexact_converges T M u metric run max)). Qed.

Theorem relaxed_convergence : Statements.relaxed_convergence.
Proof. exact relaxed_converges. Qed.

Theorem proposition_3_1 : Statements.proposition_3_1.
Proof. exact moreau_decomposition. Qed.

Theorem resolvent_is_defined : Statements.resolvent_is_defined.
Proof. exact resolvent_defined. Qed.

Theorem douglas_rachford_derivation : Statements.douglas_rachford_derivation.
Proof. exact derivation. Qed.

Theorem proposition_3_2_keeping_w : Statements.proposition_3_2_keeping_w.
Proof. exact w_converges. Qed.

Theorem proposition_3_2_keeping_pair : Statements.proposition_3_2_keeping_pair.
Proof. exact pair_converges. Qed.

Theorem corollary_3_3_keeping_w : Statements.corollary_3_3_keeping_w.
Proof. exact scalar_w_converges. Qed.

Theorem corollary_3_3_keeping_pair : Statements.corollary_3_3_keeping_pair.
Proof. exact scalar_pair_converges. Qed.

Theorem primal_dual_is_defined : Statements.primal_dual_is_defined.
Proof. exact primal_dual_step_exists. Qed.

Theorem dual_stepsize : Statements.dual_stepsize.
Proof. exact rescaled_step_iff. Qed.

Theorem remark_3_4 : Statements.remark_3_4.
Proof. exact varying_rescaling. Qed.

Theorem remark_3_5 : Statements.remark_3_5.
Proof. exact monotone_primal_dual_converges. Qed.

Theorem proposition_3_6 : Statements.proposition_3_6.
Proof. exact primal_dual_converges. Qed.

Theorem proposition_3_6_keeping_pair : Statements.proposition_3_6_keeping_pair.
Proof. exact primal_dual_pair_converges. Qed.

Theorem lemma_4_1 : Statements.lemma_4_1.
Proof. exact eigenvalues_in_disc. Qed.

Theorem lemma_4_1_skew : Statements.lemma_4_1_skew.
Proof. exact eigenvalues_on_circle. Qed.

Theorem adaptive_stepsizes : Statements.adaptive_stepsizes.
Proof. exact adaptive_valid. Qed.

Theorem adaptive_convergence : Statements.adaptive_convergence.
Proof. exact adaptive_converges. Qed.
