; The assertions are difference logic and the named ones are not, yet lemmas speak of their atoms.
; FLAGS: --threads=3 --partition-strategy=osmt-scatter --partition-when=climit --seed=3
; EXPECT: sat
(set-option :produce-unsat-cores true)
(set-option :deterministic true)
(set-option :share-lemmas true)
(set-option :check-lemmas true)
(declare-fun x1 () Int)
(declare-fun x2 () Int)
(assert (= (+ x1 x2) x1))
(declare-fun x0 () Int)
(assert (! (< (- x1) x0) :named a12))
(declare-fun p5 () Bool)
(assert (or (< x1 2) (= (+ x0 x2 (- x1)) x2) p5))
(assert (! (or (>= x1 (+ x2 x1 x0)) (= (mod x1 6) 3 x1)) :named a20))
(check-sat)
