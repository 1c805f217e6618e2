package cleave.cli;

/** How the process ends. The numbers from 124 up are those that shells and timeout(1) use. */
enum ExitCode {
  SUCCESS(0, "every command succeeded, whatever the answers; or -T: ran out"),
  SCRIPT_ERROR(1, "a command was answered with an error, or the input ended inside one"),
  USAGE(2, "a bad flag, an input file that cannot be read, or a node that cannot join"),
  INTERNAL_ERROR(70, "a fault in Cleave"),
  TIME_LIMIT(124, "tlimit ran out"),
  CLOSED_OUTPUT(141, "standard output was closed or could not be written");

  private final int number;
  private final String meaning;

  ExitCode(int number, String meaning) {
    this.number = number;
    this.meaning = meaning;
  }

  int number() {
    return number;
  }

  String meaning() {
    return meaning;
  }
}
