(set-logic QF_UFDTLIA)
(declare-datatypes ((Tree 1) (Forest 1))
  ((par (T) ((node (label T) (children (Forest T)))))
   (par (T) ((nil) (cons (head (Tree T)) (tail (Forest T)))))))
(declare-datatype Stream ((more (next Stream))))
(define-fun first-label ((f (Forest Int))) Int
  (match f ((nil 0) ((cons tree others) (label tree)))))
(declare-const t (Tree Int))
(assert (= (children t) (cons (node 4 (as nil (Forest Int))) (as nil (Forest Int)))))
(assert (= (label t) (+ 1 (first-label (children t)))))
(check-sat)
(get-value (t ((_ is nil) (children t))))
(assert (match (children t) (((cons a b) (= a t)) (other true))))
(check-sat)

; EXPECT: (error "5:19: datatype Stream is not well founded: it has no finite value")
; EXPECT: sat
; EXPECT: ((t ((as node (Tree Int)) 5 ((as cons (Forest Int)) ((as node (Tree Int)) 4 (as nil (Forest Int))) (as nil (Forest Int))))) (((_ is nil) (children t)) false))
; EXPECT: unsat
; EXIT: 1
