package cleave.fuzz;

import java.util.List;

/** Someone who gives a second opinion. */
interface Judge {
  /**
   * Returns sat, unsat, or anything else for no opinion.
   *
   * @param declarations commands that declare what the formulas use
   * @param claim what Cleave says; a judge who disagrees may want to look twice
   */
  String decide(String declarations, List<String> formulas, String claim);
}
