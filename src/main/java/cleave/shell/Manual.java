package cleave.shell;

import cleave.option.Option;
import cleave.option.Spelling;
import cleave.smtlib.Command;
import cleave.smtlib.Sexp;
import java.util.ArrayList;
import java.util.List;

/** The texts of the {@code help} command, made from the tables of commands and options. */
final class Manual {
  private Manual() {}

  static String overview() {
    StringBuilder text = new StringBuilder();
    for (Command command : Command.values()) {
      text.append(String.format("%-23s%s\n", command.word(), command.help()));
    }
    return text + "\nFor more: (help get-value), (help options), (help :threads)";
  }

  static String about(Sexp topic) {
    Command command = Command.find(topic.text());
    Option option = Option.find(topic.text());
    if (command != null) {
      return command.usage() + "\n  " + command.help();
    } else if (option != null) {
      String fallback =
          option.defaultText().isEmpty() ? "" : "\n  default: " + option.defaultText();
      return ":"
          + option.key()
          + "\n  "
          + option.help()
          + "\n  takes: "
          + option.allowed()
          + fallback;
    } else if (!topic.is("options")) {
      throw topic.error("no command or option " + topic + hint(topic.text()));
    }
    List<String> lines = new ArrayList<>();
    for (Option each : Option.values()) {
      lines.add(String.format(":%-27s%s", each.key(), each.help()));
    }
    return String.join("\n", lines);
  }

  /** The end of a message that suggests the command probably meant, if there is one. */
  static String hint(String word) {
    List<String> words = new ArrayList<>();
    for (Command command : Command.values()) {
      words.add(command.word());
    }
    return Spelling.hint(Spelling.nearest(word, words));
  }
}
