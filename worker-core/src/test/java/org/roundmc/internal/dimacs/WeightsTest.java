package org.roundmc.internal.dimacs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.roundmc.internal.dimacs.Inputs.assertNames;
import static org.roundmc.internal.dimacs.Inputs.assertRefused;
import static org.roundmc.internal.dimacs.Inputs.bytes;
import static org.roundmc.internal.dimacs.Inputs.read;
import static org.roundmc.internal.dimacs.Inputs.written;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.roundmc.DimacsException;
import org.roundmc.Formula;
import org.roundmc.internal.dimacs.ReadOptions.MissingWeight;
import org.roundmc.internal.strategy.Reduction;
import org.roundmc.internal.testing.Extremes;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.RandomWeights;
import org.roundmc.internal.weight.Decimals;

/** The counts are worked out by hand, for the clause (1 ∨ 2). */
class WeightsTest {
  private static final ReadOptions READ = new ReadOptions(false, ReadOptions.Weighting.READ);
  private static final ReadOptions STRICT = new ReadOptions(true, ReadOptions.Weighting.READ);
  private static final String CLAUSE = "p cnf 2 1|1 2 0|";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          c t wmc|                                                  ; 3    ;
          c p weight 1 0.3 0|                                       ; 1.3  ;
          c p weight -1 3/10 0|c p weight -1 .30|                   ; 1.7  ;
          c p weight 1 +2.5E+1 0|c p weight -1 -1e-00 0 c why|      ; 49   ;
          c p weight 1 0 0|c p weight -1 7. 0|                      ; 7    ;
          c p weight 1 0.3 0|c MUST MULTIPLY BY -1/2 0|             ; -0.65;
          c MUST MULTIPLY BY 25e-2 0|c t wmc|                       ; 0.75 ;
          w 1 0.25|w 2 -1|                                          ; 1.25 ;
          w 1 1|w 2 0|                                              ; 1    ;
          w 1 2 0|w -1 3 0|                                         ; 7    ;
          c weights 2 3 5 7|                                        ; 39   ;
          c p show 1 0|c p weight 2 1 0|c p weight -2 1 0|          ; 2    ;
          w 1 0.25|                                                 ; 1.25 ; no 'w' line
          w -1 0.25|                                                ; 1.75 ;
          c p gweight 0.125 0|                                      ; 0.375;
          c p gweight -1/2 0.0 0|c MUST SHIFT BY 2 0|               ; -6   ;
          c p gweight 2.5e-1|c MUST MULTIPLY BY 3 0|                ; 2.25 ;
          c p gweight 0.5 0                                         ; 1.5  ;
          c weights 2 3 5 7 0.5|                                    ; 19.5 ;
          c weights 2 3 5|c weights 7 -1e-1|                        ; -3.9 ;
          c weights -.5 3 5 7|                                      ; 9    ;
          c p weight 1 0 0\u00a0|c p weight -1 2\u00a00\u00a00|     ; 2    ;
          c weights 2 3 0.5|                                        ; 3.5  ; odd length
          c weights 2 3 5 7                                         ; 39   ; cut short
          c p show 0|c MUST MULTIPLY BY .375 0|                     ; 0.375;
          c p weight 1 2 0 0|c p weight -1 3 -0.0 0|                ; 7    ;
          c p complex 1 2 0 0|c p complex -1 3 0e0|                 ; 7    ;
          c p weight 1 2 + 0i 0|c p weight -1 3-0.0i 0|             ; 7    ;
          c p weight 1 2 + -0/5 i 0|c p weight -1 (3+0j) 0|         ; 7    ;
          c t amc-complex|c p weight 1 (2, 0) 0|c p weight -1 0i 0| ; 4    ;
          c p semirings aspmc.semirings.probabilistic 0|c t wmc|    ; 3    ;
          c p show 1 0|c p optshow 1 2 0|w 2 2|w -2 3|-1 -2 0|      ; 5    ; declares 1
          c w 1 2|c w -1 3|                                         ; 7    ; only a comment
          c p show 1 0|c p weight 2 0.3 0|                          ; 2    ; outside the projection
          c t mc|c p weight 1 0.3 0|                                ; 1.3  ; type says unweighted
          c p weight 1 0|c p weight -1 2 0|                         ; 2    ; lacks either
          c p weight 1 0.3                                          ; 1.3  ; cut short
          """)
  void readsEachFormatAndWarnsOfWhatIsAmbiguous(String lines, BigDecimal count, String warning)
      throws IOException {
    DimacsFile file = read(bytes(CLAUSE + lines), READ);
    assertEquals(count, count(file.formula()));
    assertEquals(warning == null ? 0 : 1, file.warnings().size(), file.warnings().toString());
    if (warning != null) {
      assertRefused(warning, () -> read(bytes(CLAUSE + lines), STRICT));
    }
  }

  /** The counts under the format's own rule, complement, one and half; none for a refusal. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          p cnf 2 1|c p weight 1 0.25 0|              ; true ; 1.25; 1.25; 1.5; 0.625
          p cnf 2 1|c p weight -1 2.5 0|              ; false;     ; -0.5; 4.5; -0.25
          p cnf 2 1|c p weight 1 0 0|                 ; false;     ; 1   ; 1  ; 0.5
          p cnf 2 1|w 1 0.25|w 2 0.5|                 ; true ; 0.625; 0.625; 0.875; 0.625
          p cnf 2 1|w 1 2|w 2 3|                      ; false;     ;     ; 11 ;
          p cnf 2 1|w 1 -1|                           ; false; 3   ; 3   ; 3  ; 1.5
          p wcnf 2 1|w 1 0.25 0|                      ; false; 1.5 ; 1.25; 1.5; 0.625
          p cnf 2 1|c weights 2 3|                    ; false; 7   ; 7   ; 7  ; 3.5
          p cnf 2 1|c t mc|                           ; false; 3   ; 3   ; 3  ; 0.75
          p cnf 2 1|c p show 1 0|c p weight 2 0.2 0|  ; false; 2   ; 2   ; 2  ; 1
          """)
  void aMissingWeightFollowsTheRuleThatIsAskedFor(ArgumentsAccessor row) throws IOException {
    byte[] text = bytes(row.getString(0) + "1 2 0|");
    MissingWeight[] rules = {null, MissingWeight.COMPLEMENT, MissingWeight.ONE, MissingWeight.HALF};
    for (int i = 0; i < rules.length; i++) {
      ReadOptions options = new ReadOptions(false, ReadOptions.Weighting.READ, rules[i]);
      if (row.get(2 + i) == null) {
        assertRefused("--missing-weight", () -> read(text, options));
      } else {
        DimacsFile file = read(text, options);
        assertEquals(new BigDecimal(row.getString(2 + i)), count(file.formula()), "rule " + i);
        assertEquals(i == 0 && row.getBoolean(1) ? 1 : 0, file.notes().size(), "rule " + i);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0.375, 0.375", "3/8, 0.375", "-3.75E-1, -0.375"})
  void aFormulaWithNoVariablesMayBeAFraction(String factor, BigDecimal count) throws IOException {
    byte[] text = bytes("c MUST MULTIPLY BY " + factor + " 0|p cnf 0 0|");
    assertEquals(count, count(read(text, STRICT).formula()));
  }

  @Test
  void weightsForSeveralQueriesAreRefusedByName() {
    assertRefused("several queries", () -> read(bytes(CLAUSE + "c p weight 1 0.2;0.4 0|"), READ));
  }

  @Test
  void in2020ALiteralWithNoWeightHasOne() throws IOException {
    Formula formula = read(bytes("p wcnf 2 1|w 1 0.25 0|1 2 0|"), STRICT).formula();
    assertEquals(new BigDecimal("1.5"), count(formula));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          c p weight 1 1 0|                        ; 3; needs a weight too
          c p weight 1 -0.5 0|                     ; 3; needs a weight too
          c p weight 1 0.2 0|c p weight 1 0.4 0|   ; 4; line 3
          c p weight -1 0.2 0|w 1 0.4|             ; 4; line 3
          c p weight 1 0,3 0|                      ; 3; ',3'
          c p weight 1 nan 0|                      ; 3; 'nan'
          c p weight 1 1e 0|                       ; 3; expected a weight
          c p weight 1|                            ; 3; expected a weight
          c p weight x 0.5 0|                      ; 3; expected a literal
          c p weight 0 0.5 0|                      ; 3; no literal
          c p weight 1 1/0 0|                      ; 3; divides by 0
          c p weight 1 0.5.5 0|                    ; 3; '.5'
          c p weight 1 1 000 0|                    ; 3; '000'
          c p weight 1 0.5 0 7|                    ; 3; '7'
          c p weight 1 half 0|                     ; 3; 'half'
          c p gweight nan|                         ; 3; 'nan'
          c weights 1 1 1 1 0|                     ; 3; no closing 0
          c weights 1 1 1 1 1 1|                   ; 3; only 2 variables
          c p weight 1 0.5 + 0.5i 0|               ; 3; complex
          c p weight 1 0.5-1e-30i 0|               ; 3; complex
          c p weight 1 1 + i 0|                    ; 3; complex
          c p weight 1 0.5i 0|                     ; 3; complex
          c p weight 1 0 -0.5 0|                   ; 3; complex
          c p weight 1 0.5 1|                      ; 3; complex
          c p weight 1 (1+2j) 0|                   ; 3; complex
          c p complex 1 0.5 1/2 0|                 ; 3; complex
          c p gweight 1 1 0|                       ; 3; complex
          c t cpxmc|c MUST MULTIPLY BY 1 + 2i 0|   ; 4; complex
          w 1 0.5+0.5i|                            ; 3; complex
          c p weight 1 (1.0,1.0) 0|                ; 3; semiring
          c p weight 1 -inf 0|                     ; 3; semiring
          c p semirings aspmc.semirings.maxplus|   ; 3; semiring
          c p semirings probabilistic two_nat 0|   ; 3; semiring 'two_nat'
          c t amc-tropical|                        ; 3; semiring
          w 1 0.25 0.75|                           ; 3; conditional
          w 2 -1 0.9 0.1|                          ; 3; conditional
          w 2 1 0 1|                               ; 3; conditional
          w 1 1 -2 1 0|                            ; 3; conditional
          c p weight -3 0.5 0|                     ; 3; only 2 variables
          c p weight 1 1e-100001 0|                ; 3; limit
          c p weight 1 1e-99999999999999999999 0|  ; 3; limit
          w 1 2|                                   ; 3; probability
          c t amc-complex|                         ; 3; complex
          c MUST MULTIPLY BY 1/2 0|                ; 3; weight
          c MUST MULTIPLY BY -2 0|                 ; 3; weight
          """)
  void refusesWhatIsContradictoryWithItsLine(String lines, int line, String words) {
    DimacsException refusal =
        assertThrows(DimacsException.class, () -> read(bytes(CLAUSE + lines), READ));
    assertNames(refusal.getMessage(), line, words);
  }

  @Test
  void refusesTooManyDigits() {
    String weight = "c p weight 1 " + "7".repeat(Limits.WEIGHT_DIGITS + 1) + " 0|";
    assertRefused("limit", () -> read(bytes(CLAUSE + weight), READ));
  }

  @ParameterizedTest
  @EnumSource
  void aWrittenFormulaKeepsItsWeightedCount(RandomWeights.Kind kind) throws IOException {
    for (int seed = 0; seed < 100; seed++) {
      Formula formula = RandomWeights.on(RandomFormulas.mixed(seed, 9), kind, seed);
      for (Formula same :
          List.of(formula, Reduction.of(formula, Extremes.mixed(seed), NEVER).formula())) {
        Formula read = read(written(same), STRICT).formula();
        assertEquals(RandomWeights.count(formula), RandomWeights.count(read), "seed " + seed);
        assertEquals(formula.weights().divisor(), read.weights().divisor());
      }
    }
  }

  private static BigDecimal count(Formula formula) {
    return Decimals.nearest(RandomWeights.count(formula), formula.weights().divisor());
  }
}
