; FLAGS: --check-models
; EXPECT: sat
; EXPECT: sat
; EXPECT: sat
; EXPECT: sat
; What broke the symmetry of the first query must not bind later ones.
(set-logic QF_UF)
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(declare-const c U)
(declare-const x U)
(assert (distinct a b c))
(assert (or (= x a) (= x b) (= x c)))
(check-sat)
(check-sat-assuming ((= x a)))
(check-sat-assuming ((= x b)))
(assert (= x c))
(check-sat)
