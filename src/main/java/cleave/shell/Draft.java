package cleave.shell;

import java.util.ArrayList;
import java.util.List;

/** The tokens of a text that is still being typed, and so may end anywhere. */
final class Draft {
  /** What a token looks like from its first character. */
  enum Kind {
    OPEN,
    CLOSE,
    WORD,
    STRING,
    COMMENT
  }

  /** The characters [start, end), and how many lists are open before them. */
  record Token(Kind kind, int start, int end, int depth) {}

  private final String text;
  private final List<Token> tokens = new ArrayList<>();
  private int depth;
  private boolean inQuotes;

  Draft(String text) {
    this.text = text;
    int at = 0;
    while (at < text.length()) {
      at = Character.isWhitespace(text.charAt(at)) ? at + 1 : scan(at);
    }
  }

  List<Token> tokens() {
    return tokens;
  }

  String text(Token token) {
    return text.substring(token.start, token.end);
  }

  /** The number of lists left open. */
  int depth() {
    return depth;
  }

  /** Whether the text ends inside a string or quoted symbol. */
  boolean endsInQuotes() {
    return inQuotes;
  }

  private int scan(int start) {
    char first = text.charAt(start);
    Kind kind =
        switch (first) {
          case '(' -> Kind.OPEN;
          case ')' -> Kind.CLOSE;
          case '"' -> Kind.STRING;
          case ';' -> Kind.COMMENT;
          default -> Kind.WORD;
        };
    int end = kind == Kind.OPEN || kind == Kind.CLOSE ? start + 1 : endOf(start, first);
    tokens.add(new Token(kind, start, end, depth));
    depth = Math.max(0, depth + (kind == Kind.OPEN ? 1 : kind == Kind.CLOSE ? -1 : 0));
    return end;
  }

  private int endOf(int start, char first) {
    if (first == '"' || first == '|' || first == ';') {
      int last = text.indexOf(first == ';' ? '\n' : first, start + 1);
      inQuotes = last < 0 && first != ';';
      return last < 0 ? text.length() : last + 1;
    }
    int end = start;
    while (end < text.length()
        && !Character.isWhitespace(text.charAt(end))
        && "()\"|;".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return end;
  }
}
