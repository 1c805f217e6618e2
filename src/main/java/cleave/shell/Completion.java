package cleave.shell;

import cleave.option.Option;
import cleave.smtlib.Command;
import cleave.term.Op;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Completes commands, options, their values, and the names that terms and sorts can use. */
final class Completion implements Completer {
  private static final String INFO_KEYS =
      ":all-statistics :assertion-stack-levels :authors :error-behavior :name :reason-unknown"
          + " :version";
  private static final String LOGICS =
      "ALL QF_ABV QF_ALIA QF_AUFBV QF_AUFLIA QF_AX QF_BV QF_DT QF_IDL QF_LIA QF_LIRA QF_LRA QF_RDL"
          + " QF_UF QF_UFBV QF_UFDT QF_UFDTLIA QF_UFIDL QF_UFLIA QF_UFLRA";
  private static final String VOCABULARY =
      "true false let match as const divisible :named Bool Int Real Array BitVec";

  private final Supplier<List<String>> declaredNames;

  Completion(Supplier<List<String>> declaredNames) {
    this.declaredNames = declaredNames;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    List<String> before = line.words().subList(0, line.wordIndex());
    if (before.size() <= 1) {
      for (Command command : Command.values()) {
        // A command without arguments is finished at once; others get a blank.
        boolean closed = !command.usage().contains(" ");
        String text = (before.isEmpty() ? "(" : "") + command.word() + (closed ? ")" : "");
        candidates.add(new Candidate(text, command.word(), null, null, null, null, !closed));
      }
      return;
    }
    boolean isOptionName = before.size() == 2 && before.get(1).equals("set-option");
    for (String word : wordsAfter(before)) {
      candidates.add(new Candidate(word, word, null, null, null, null, isOptionName));
    }
  }

  private List<String> wordsAfter(List<String> before) {
    return switch (before.get(1)) {
      case "set-option", "get-option" -> {
        Option option = before.size() == 3 ? Option.find(before.get(2)) : null;
        yield before.size() == 2 ? optionKeys() : option == null ? List.of() : option.choices();
      }
      case "help" -> {
        List<String> topics = optionKeys();
        topics.add("options");
        List.of(Command.values()).forEach(command -> topics.add(command.word()));
        yield topics;
      }
      case "get-info" -> List.of(INFO_KEYS.split(" "));
      case "set-logic" -> List.of(LOGICS.split(" "));
      default -> names();
    };
  }

  private static List<String> optionKeys() {
    List<String> keys = new ArrayList<>();
    for (Option option : Option.values()) {
      keys.add(":" + option.key());
    }
    return keys;
  }

  private List<String> names() {
    Set<String> names = new LinkedHashSet<>(declaredNames.get());
    names.addAll(List.of(VOCABULARY.split(" ")));
    for (Op op : Op.values()) {
      names.add(op.smtName());
    }
    names.remove("");
    return List.copyOf(names);
  }
}
