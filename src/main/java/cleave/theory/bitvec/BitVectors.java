package cleave.theory.bitvec;

import cleave.sat.Core;
import cleave.sat.Lit;
import cleave.term.Op;
import cleave.term.Sort;
import cleave.term.Term;
import cleave.term.Value;
import cleave.theory.ValueTheory;
import cleave.util.LongIntMap;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns bit-vector terms in normal form into circuits. A vector is named by its number. */
public final class BitVectors implements ValueTheory {
  private final Core core;
  private final GateGraph graph = new GateGraph();
  private final Circuits circuits;
  private final Clausifier clausifier;
  private final List<int[]> words = new ArrayList<>();

  /** From the vector of a constant multiple to the vector that it multiplies. */
  private final LongIntMap multiplicands = new LongIntMap();

  public BitVectors(Core core) {
    this.core = core;
    this.circuits = new Circuits(new Gates(graph), core);
    this.clausifier = new Clausifier(core, graph);
  }

  /**
   * Encodes the root of a term, between searches. Operands and result are vectors, or literals
   * where the sort is Bool. Unwinds if the core is cancelled, and leaves this theory usable.
   */
  public int apply(Term term, int[] operands) {
    if (term.sort() == Sort.BOOL) {
      return clausifier.literal(predicate(term.op(), word(operands[0]), word(operands[1])));
    }
    return register(function(term, operands));
  }

  /** The literal of one bit; the lowest has index 0. */
  public int bit(int vector, int index) {
    return clausifier.literal(word(vector)[index]);
  }

  /** The literal of one bit if it has one already, else {@link Lit#NONE}. */
  public int knownBit(int vector, int index) {
    return clausifier.knownLiteral(word(vector)[index]);
  }

  @Override
  public int newVariable(Sort sort) {
    int[] word = new int[((Sort.BitVec) sort).width()];
    for (int i = 0; i < word.length; i++) {
      word[i] = graph.newInput();
    }
    return register(word);
  }

  @Override
  public void share(int variable) {
    for (int edge : word(variable)) {
      core.freeze(Lit.variable(clausifier.literal(edge)));
    }
  }

  @Override
  public int equality(int x, int y) {
    return clausifier.literal(circuits.equal(word(x), word(y)));
  }

  /** The value of a variable or a shared vector. A bit that nothing constrains is zero. */
  @Override
  public Value value(int variable) {
    int[] word = word(variable);
    byte[] bytes = new byte[word.length / Byte.SIZE + 1];
    for (int i = 0; i < word.length; i++) {
      int literal = clausifier.knownLiteral(word[i]);
      assert literal != Lit.NONE || graph.kind(word[i]) == GateGraph.INPUT;
      if (literal != Lit.NONE && core.isTrue(literal)) {
        bytes[bytes.length - 1 - i / Byte.SIZE] |= (byte) (1 << (i % Byte.SIZE));
      }
    }
    return new Value.Bits(word.length, new BigInteger(bytes));
  }

  private int[] word(int vector) {
    return words.get(vector);
  }

  private int register(int[] word) {
    words.add(word);
    return words.size() - 1;
  }

  private int predicate(Op op, int[] a, int[] b) {
    return switch (op) {
      case EQ -> circuits.equal(a, b);
      case BV_ULT, BV_SLT -> circuits.less(a, b, op == Op.BV_SLT);
      case BV_UMULO, BV_SMULO -> circuits.productOverflows(a, b, op == Op.BV_SMULO);
      default -> throw new AssertionError("not in normal form: " + op);
    };
  }

  private int[] function(Term term, int[] operands) {
    return switch (term.op()) {
      case VALUE -> Circuits.constant(term.width(), term.bits().unsigned());
      case ITE -> circuits.ite(clausifier.edge(operands[0]), word(operands[1]), word(operands[2]));
      case CONCAT -> concatenate(term.width(), operands);
      case EXTRACT -> Arrays.copyOfRange(word(operands[0]), term.index(1), term.index(0) + 1);
      case SIGN_EXTEND ->
          Circuits.extend(word(operands[0]), term.width(), Circuits.sign(word(operands[0])));
      case BV_NOT -> Circuits.complement(word(operands[0]));
      case BV_ADD -> sum(term, operands);
      default -> isMultiple(term) ? multiple(term, operands) : fold(term.op(), operands);
    };
  }

  private static boolean isMultiple(Term term) {
    return term.op() == Op.BV_MUL && term.arity() == 2 && term.arg(0).isValue();
  }

  private int[] multiple(Term term, int[] operands) {
    int[] product = Circuits.constant(term.width(), BigInteger.ZERO);
    circuits.addMultipleInto(product, term.arg(0).bits().unsigned(), word(operands[1]));
    multiplicands.put(words.size(), operands[1]);
    return product;
  }

  /** A negated summand is subtracted, which saves the incrementer of its negation. */
  private int[] sum(Term term, int[] operands) {
    int[] sum = Circuits.constant(term.width(), BigInteger.ZERO);
    for (int i = 0; i < operands.length; i++) {
      core.cancellation().throwIfRequested();
      if (!isNegation(term.arg(i))) {
        circuits.addInto(sum, word(operands[i]), 0, Lit.FALSE);
      }
    }
    for (int i = 0; i < operands.length; i++) {
      core.cancellation().throwIfRequested();
      if (isNegation(term.arg(i))) {
        circuits.addInto(
            sum, Circuits.complement(word(multiplicands.get(operands[i]))), 0, Lit.TRUE);
      }
    }
    return sum;
  }

  private static boolean isNegation(Term term) {
    return isMultiple(term) && term.arg(0).bits().unsigned().bitCount() == term.width();
  }

  private int[] concatenate(int width, int[] highFirst) {
    int[] result = new int[width];
    int low = width;
    for (int vector : highFirst) {
      int[] piece = word(vector);
      low -= piece.length;
      System.arraycopy(piece, 0, result, low, piece.length);
    }
    return result;
  }

  private int[] fold(Op op, int[] operands) {
    int[] result = word(operands[0]);
    for (int i = 1; i < operands.length; i++) {
      core.cancellation().throwIfRequested();
      result = binary(op, result, word(operands[i]));
    }
    return result;
  }

  private int[] binary(Op op, int[] a, int[] b) {
    return switch (op) {
      case BV_AND -> circuits.and(a, b);
      case BV_OR -> circuits.or(a, b);
      case BV_XOR -> circuits.xor(a, b);
      case BV_MUL -> circuits.multiply(a, b);
      case BV_UDIV, BV_UREM -> circuits.divide(a, b, op == Op.BV_UREM);
      case BV_SHL, BV_LSHR -> circuits.shift(a, b, op == Op.BV_SHL, Lit.FALSE);
      case BV_ASHR -> circuits.shift(a, b, false, Circuits.sign(a));
      default -> throw new AssertionError("not in normal form: " + op);
    };
  }
}
