; FLAGS: --check-models
; EXPECT: sat
; EXPECT: unsat
; No tree is its own first child.
(set-logic ALL)
(declare-datatypes ((Tree 0) (Forest 0))
  (((node (children Forest))) ((nil) (cons (first Tree) (rest Forest)))))
(declare-const t Tree)
(assert (= t (first (children t))))
(check-sat)
(assert ((_ is cons) (children t)))
(check-sat)
