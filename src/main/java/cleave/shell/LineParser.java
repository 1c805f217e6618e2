package cleave.shell;

import java.util.ArrayList;
import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells JLine when the input is complete, and which word is to be completed. */
final class LineParser implements Parser {
  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE || context == ParseContext.SECONDARY_PROMPT) {
      Draft whole = new Draft(line);
      if (whole.endsInQuotes()) {
        throw new EOFError(-1, -1, "open quotation");
      } else if (whole.depth() > 0) {
        throw new EOFError(-1, -1, "open list", "", whole.depth(), null);
      }
    }
    int end = Math.max(0, Math.min(cursor, line.length()));
    Draft before = new Draft(line.substring(0, end));
    List<String> words = new ArrayList<>();
    boolean inWord = false;
    for (Draft.Token token : before.tokens()) {
      if (token.kind() == Draft.Kind.OPEN && token.depth() == 0) {
        words.clear();
      }
      if (token.kind() != Draft.Kind.COMMENT) {
        words.add(before.text(token));
      }
      inWord = token.kind() == Draft.Kind.WORD && token.end() == end;
    }
    if (!inWord) {
      words.add("");
    }
    return new Words(line, cursor, words);
  }

  /** SMT-LIB has no escapes. */
  @Override
  public boolean isEscapeChar(char character) {
    return false;
  }

  /** The tokens of the command that the cursor is in, up to the word that it ends. */
  private record Words(String line, int cursor, List<String> words)
      implements CompletingParsedLine {
    @Override
    public String word() {
      return words.get(wordIndex());
    }

    @Override
    public int wordIndex() {
      return words.size() - 1;
    }

    @Override
    public int wordCursor() {
      return word().length();
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return wordCursor();
    }

    @Override
    public int rawWordLength() {
      return wordCursor();
    }
  }
}
