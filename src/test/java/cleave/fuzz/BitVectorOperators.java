package cleave.fuzz;

import static cleave.fuzz.Vocabulary.BOOL;
import static cleave.fuzz.Vocabulary.INT;

import cleave.fuzz.Logic.Feature;
import java.math.BigInteger;
import java.util.List;
import java.util.TreeSet;

/** Adds bit-vectors of a few widths to a vocabulary. */
final class BitVectorOperators {
  /** Wider multipliers and dividers make random formulas slow for every solver. */
  private static final int MAX_HARD_WIDTH = 6;

  private final Vocabulary vocabulary;
  private final Dice dice;

  BitVectorOperators(Vocabulary vocabulary, Dice dice) {
    this.vocabulary = vocabulary;
    this.dice = dice;
  }

  void add() {
    TreeSet<Integer> widths = new TreeSet<>();
    int limit = vocabulary.isTiny() ? 2 : 5;
    widths.add(dice.between(1, limit));
    if (dice.percent(60)) {
      widths.add(dice.between(1, limit));
      widths.add(widths.first() + widths.last());
    } else if (!vocabulary.isTiny() && dice.percent(25)) {
      widths.add(dice.pick(List.of(8, 16, 31, 32, 33, 63, 64, 65)));
    }
    for (int width : widths) {
      addWidth(width);
      for (int other : widths.headSet(width)) {
        addResizing(other, width, widths.contains(width - other));
      }
      if (widths.contains(1)) {
        String sort = sort(width);
        vocabulary.offer(Operator.builtIn(sort(1), "bvcomp", sort, sort));
        vocabulary.offer(Operator.builtIn(sort(1), dice.pick("bvredor", "bvredand"), sort));
      }
    }
  }

  private void addWidth(int width) {
    String sort = sort(width);
    vocabulary.addSort(sort);
    for (int i = 0; i < 5; i++) {
      vocabulary.addLiteral(sort, literal(width));
    }
    vocabulary.add(1, Operator.builtIn(sort, dice.pick("bvadd", "bvand", "bvxor"), sort, sort));
    vocabulary.add(2, Operator.builtIn(BOOL, dice.pick("bvult", "bvsle"), sort, sort));
    offerAll(sort, "bvnot bvneg", sort);
    offerAll(sort, "bvand bvor bvxor bvadd bvsub bvnand bvnor bvxnor", sort, sort);
    offerAll(sort, dice.pick("bvand", "bvor", "bvxor", "bvadd"), sort, sort, sort);
    offerAll(BOOL, "bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge", sort, sort);
    String rotation = dice.pick("(_ rotate_left ", "(_ rotate_right ") + dice.between(0, width + 2);
    vocabulary.offer(Operator.builtIn(sort, rotation + ")", sort));
    String choice = "(ite $0 " + literal(width) + " " + literal(width) + ")";
    vocabulary.offer(Operator.template(sort, choice, BOOL));
    int bit = dice.between(0, width - 1);
    vocabulary.offer(
        Operator.template(BOOL, "(= ((_ extract " + bit + " " + bit + ") $0) #b1)", sort));
    String shift = dice.pick("bvshl", "bvlshr", "bvashr");
    String distance = bits(BigInteger.valueOf(dice.between(0, width)), width);
    vocabulary.offer(Operator.template(sort, "(" + shift + " $0 " + distance + ")", sort));
    addOverflow(width);
    if (width <= MAX_HARD_WIDTH) {
      offerAll(sort, "bvmul bvmul bvudiv bvurem bvsdiv bvsrem bvsmod", sort, sort);
      offerAll(sort, "bvshl bvlshr bvashr", sort, sort);
    }
    if (width <= 4 && vocabulary.has(Feature.INTS)) {
      addConversions(width);
    }
  }

  private void offerAll(String range, String names, String... domain) {
    for (String name : names.split(" ")) {
      vocabulary.offer(Operator.builtIn(range, name, domain));
    }
  }

  private void addResizing(int narrow, int wide, boolean hasRemainder) {
    int low = dice.between(0, wide - narrow);
    String extract = "(_ extract " + (low + narrow - 1) + " " + low + ")";
    vocabulary.add(2, Operator.builtIn(sort(narrow), extract, sort(wide)));
    String extend = dice.pick("(_ zero_extend ", "(_ sign_extend ") + (wide - narrow) + ")";
    vocabulary.add(1, Operator.builtIn(sort(wide), extend, sort(narrow)));
    if (hasRemainder) {
      vocabulary.add(2, Operator.builtIn(sort(wide), "concat", sort(narrow), sort(wide - narrow)));
    }
    if (wide % narrow == 0) {
      String repeat = "(_ repeat " + wide / narrow + ")";
      vocabulary.offer(Operator.builtIn(sort(wide), repeat, sort(narrow)));
    }
  }

  /** An operation overflows if it gives another result at twice the width. */
  private void addOverflow(int width) {
    String sort = sort(width);
    String operation = dice.pick("add", "sub", width <= MAX_HARD_WIDTH ? "mul" : "add");
    boolean signed = dice.percent(50);
    String widen = (signed ? "(_ sign_extend " : "(_ zero_extend ") + width + ")";
    String meaning =
        "(distinct (%1$s (bv%2$s $0 $1)) (bv%2$s (%1$s $0) (%1$s $1)))".formatted(widen, operation);
    String name = (signed ? "bvs" : "bvu") + operation + "o";
    vocabulary.offer(Operator.builtIn(BOOL, name, sort, sort).meaning(meaning));
    String isMinimum = "(= $0 " + bits(BigInteger.ONE.shiftLeft(width - 1), width) + ")";
    String byMinusOne = "(and " + isMinimum + " (= (bvnot $1) (_ bv0 " + width + ")))";
    vocabulary.offer(
        dice.percent(50)
            ? Operator.builtIn(BOOL, "bvnego", sort).meaning(isMinimum)
            : Operator.builtIn(BOOL, "bvsdivo", sort, sort).meaning(byMinusOne));
  }

  private void addConversions(int width) {
    String sort = sort(width);
    vocabulary.offer(
        Operator.builtIn(INT, dice.pick("bv2nat", "ubv_to_int"), sort).meaning("(bv2nat $0)"));
    String signed = "(- (bv2nat $0) (ite (bvslt $0 (_ bv0 " + width + ")) " + (1 << width) + " 0))";
    vocabulary.offer(Operator.builtIn(INT, "sbv_to_int", sort).meaning(signed));
    String name = dice.pick("(_ int2bv ", "(_ int_to_bv ") + width + ")";
    vocabulary.offer(Operator.builtIn(sort, name, INT).meaning("((_ int2bv " + width + ") $0)"));
  }

  private String literal(int width) {
    BigInteger power = BigInteger.ONE.shiftLeft(dice.pick(List.of(0, width - 1, width)));
    return bits(
        dice.percent(50)
            ? dice.bits(width)
            : power.subtract(BigInteger.valueOf(dice.between(0, 1))),
        width);
  }

  private static String bits(BigInteger value, int width) {
    return "(_ bv" + value.mod(BigInteger.ONE.shiftLeft(width)) + " " + width + ")";
  }

  private static String sort(int width) {
    return "(_ BitVec " + width + ")";
  }
}
