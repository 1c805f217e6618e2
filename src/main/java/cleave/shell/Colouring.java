package cleave.shell;

import cleave.smtlib.Command;
import java.util.List;
import java.util.Set;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours the input by token, and marks the partner of the parenthesis before the cursor. */
final class Colouring implements Highlighter {
  private static final AttributedStyle PLAIN = AttributedStyle.DEFAULT;
  private static final Set<String> BINDERS = Set.of("let", "match", "as", "par", "!", "_");

  @Override
  public AttributedString highlight(LineReader reader, String buffer) {
    boolean entered = "\r".equals(reader.getLastBinding());
    return colour(buffer, entered ? 0 : reader.getBuffer().upToCursor().length());
  }

  static AttributedString colour(String text, int cursor) {
    Draft draft = new Draft(text);
    List<Draft.Token> tokens = draft.tokens();
    int partner = partner(tokens, cursor);
    AttributedStringBuilder styled = new AttributedStringBuilder();
    int done = 0;
    for (int i = 0; i < tokens.size(); i++) {
      Draft.Token token = tokens.get(i);
      boolean isHead = i > 0 && token.depth() == 1 && tokens.get(i - 1).depth() == 0;
      AttributedStyle style =
          i == partner ? PLAIN.bold().underline() : style(token, draft.text(token), isHead);
      styled.append(text, done, token.start()).styled(style, draft.text(token));
      done = token.end();
    }
    return styled.append(text, done, text.length()).toAttributedString();
  }

  private static int partner(List<Draft.Token> tokens, int cursor) {
    int depth = -1;
    for (int i = tokens.size() - 1; i >= 0; i--) {
      Draft.Token token = tokens.get(i);
      if (token.kind() == Draft.Kind.CLOSE && token.end() == cursor) {
        depth = token.depth() - 1;
      } else if (token.kind() == Draft.Kind.OPEN && token.depth() == depth) {
        return i;
      }
    }
    return -1;
  }

  private static AttributedStyle style(Draft.Token token, String text, boolean isHead) {
    return switch (token.kind()) {
      case OPEN -> PLAIN;
      case CLOSE -> token.depth() == 0 ? PLAIN.foreground(AttributedStyle.RED) : PLAIN;
      case STRING -> PLAIN.foreground(AttributedStyle.GREEN);
      case COMMENT -> PLAIN.faint();
      case WORD -> wordStyle(text, isHead);
    };
  }

  private static AttributedStyle wordStyle(String word, boolean isHead) {
    char first = word.charAt(0);
    if ((isHead && Command.find(word) != null) || BINDERS.contains(word)) {
      return PLAIN.bold().foreground(AttributedStyle.BLUE);
    } else if (first == ':') {
      return PLAIN.foreground(AttributedStyle.MAGENTA);
    }
    boolean literal =
        first == '#' || Character.isDigit(first) || word.equals("true") || word.equals("false");
    return literal ? PLAIN.foreground(AttributedStyle.CYAN) : PLAIN;
  }
}
