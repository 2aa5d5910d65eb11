package org.roundmc.internal.dimacs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.dimacs.Inputs.assertNames;
import static org.roundmc.internal.dimacs.Inputs.assertRefused;
import static org.roundmc.internal.dimacs.Inputs.bytes;
import static org.roundmc.internal.dimacs.Inputs.describe;
import static org.roundmc.internal.dimacs.Inputs.read;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roundmc.DimacsException;

/** The rules of docs/input.md, a row each. */
class SyntaxTest {
  private static final ReadOptions STRICT = new ReadOptions(true, ReadOptions.Weighting.REFUSE);
  private static final ReadOptions UNWEIGHTED = new ReadOptions(true, ReadOptions.Weighting.IGNORE);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "p cnf 4 2|1 -3 0|-2 3 4 0",
        "p cnf 4 2\r|1 -3 0\r|-2 3 4 0\r|",
        "p cnf 4 2\r1 -3 0\r-2 3 4 0\r",
        "||\t p\tcnf  4   2 ||  1\t-3 0  |\f-2 3 4 0|||",
        "C note|P CNF 4 2|1 -3 0|-2 3 4 0|",
        "p cnf 4 2|1|-3|c between|0 -2 3|4 0|",
        "p cnf 4 2 c sizes|1 -3 0 c first|-2 3 4 0 c|",
        "p cnf 04 002|+1 -03 00|-2 +3 4 0|",
        "p cnf 4 2|1 -3 0|-2 3 4|",
        "p cnf 4 2|1 -3 0|-2 3 4 0|%|0||",
        "p cnf 4 2|1 -3 0|-2 3 4 0|%",
        "p cnf 4 2|1 -3 0|-2 3 4 0|\u001a",
        "p cnf 4 2|1 -3 0|p cnf 4 2|-2 3 4 0|",
        "p cnf 4 2 4|1 -3 0|-2 3 4 0|",
        "c p cnf 7 7|p cnf 4 2|1 -3 0|-2 3 4 0|",
        "\ufeffc joined|\ufeffp\u00a0cnf\u20094\u30002|1\u00a0-3 0|-2 3 4\u202f0|",
        "c|cc|c---|c ind|c index 3|c ind is short|c ind1 2|p cnf 4 2|1 -3 0|-2 3 4 0|c",
        "c t is time|c p is prime|c must hold|c show me|c 1 ROOT|p cnf 4 2|1 -3 0|-2 3 4 0|",
        "c w is width|c w[1][2] is 3|c weights vary|c red 1 0|p cnf 4 2|1 -3 0|-2 3 4 0|",
        "c p is 7|c p is 0|c p = 0.5|c p 3|c p from 1 to 0|c p|p cnf 4 2|1 -3 0|-2 3 4 0|",
        "c p distribution is uniform|c p cnf 4 0|c p wcnf 3 0|p cnf 4 2|1 -3 0|-2 3 4 0|",
        "c t|c t 12|c t = 3|c t n=3|c t steps in all|c time|p cnf 4 2|1 -3 0|-2 3 4 0|",
        "c r doi:10.1/2 x|created 1 2 0|c r 0|c max 10|c max 0|p cnf 4 2|1 -3 0|-2 3 4 0|",
        "c seed 1 0|c slow 3|c in 1 2 0|c sampling set of 2|p cnf 4 2|1 -3 0|-2 3 4 0|",
        "c p weights are 1|c p weighted formula|c weights 3 and 4 vary|p cnf 4 2|1 -3 0|-2 3 4 0|",
        "c p complex numbers|c p gweight is 1|c p ind is short|p cnf 4 2|1 -3 0|-2 3 4 0|",
        "c must shift by 2 bits|c Must multiply by hand|c p gweight|p cnf 4 2|1 -3 0|-2 3 4 0|",
        "c p semirings are rings with no minus|c * 1 x1 >= 1 ;|p cnf 4 2|1 -3 0|-2 3 4 0|",
        "c p quantify 1 2 0|c p auxilliary 3 0|c p no-touch 1 0|p cnf 4 2|1 -3 0|-2 3 4 0|",
        "c must end by 5 steps|c multiply by hand|c 1 2 0|c x 1 0|p cnf 4 2|1 -3 0|-2 3 4 0|",
      })
  void irregularLayoutChangesNothing(String text) throws IOException {
    assertEquals(Inputs.PLAIN_READ, describe(read(bytes(text), STRICT).formula()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          p cnf 0 0                                           ; 0
          p cnf 900 0|                                        ; 900
          p cnf 2 2|1 0|0|                                    ; 2 [1] []
          p cnf 2 1|1 1 -1 0|                                 ; 2 [1, 1, -1]
          p cnf 3 3|x1 2 0|X -3|1 0 x-2 0|                    ; 3 x[1, 2] x[-3, 1] x[-2]
          p cnf 3 1|x 1 2 0|3 0|                              ; 3 [3] x[1, 2]
          p cnf 3 1|x 0|                                      ; 3 x[]
          p cnf 3 2|3 0|x 1 2|                                ; 3 [3] x[1, 2]
          c p show 3 1 0|p cnf 3 0|                           ; 3 show[1, 3]
          p cnf 3 1|c p show 3 0|1 0|C P SHOW 2 3|            ; 3 [1] show[2, 3]
          c ind 3 0|p cnf 3 0|c ind 1 0 the inputs|cind 1 0   ; 3 show[1, 3]
          c ind 1 2 0|p cnf 3 0|c p show 2 1 0|               ; 3 show[1, 2]
          p cnf 3 1|1 0 c p show 2 0|                         ; 3 [1] show[2]
          p cnf 3 0 c p show 2 0|                             ; 3 show[2]
          p cnf 3 1|1 0|%|0|c ind 2 0|                        ; 3 [1] show[2]
          c t pmc|p cnf 3 0|c p show 0|                       ; 3 show[]
          c t mc|p cnf 2 0|c p show 1 2 0|                    ; 2 show[1, 2]
          p cnf 3 0 1|c p show 2 0|c p optshow 2 3 0|         ; 3 show[2]
          p pcnf 3 1 2|vp 1 3 0|2 0|                          ; 3 [2] show[1, 3]
          c MUST MULTIPLY BY 12|p cnf 1 0|                    ; 1 *12
          p cnf 1 0|c must multiply by 12 0                   ; 1 *12
          p cnf 1 0|c MUST MULTIPLY BY 0 0|                   ; 1 *0
          p cnf 1 0|c MUST MULTIPLY BY 2 0|                   ; 1 *2
          p cnf 1 0|c MUST MULTIPLY BY 2**65 0|               ; 1 *36893488147419103232
          p cnf 1 0|c MUST MULTIPLY BY 2 ^ 4|                 ; 1 *16
          p cnf 1 0|c MUST MULTIPLY BY 2**0|                  ; 1
          p cnf 1 0|c MUST MULTIPLY BY 6/1|                   ; 1 *6
          p cnf 1 0|c MUST MULTIPLY BY +42/6 0                ; 1 *7
          p cnf 1 0|c MUST MULTIPLY BY 6.0 0|                 ; 1 *6
          p cnf 1 0|c MUST MULTIPLY BY 1e9|                   ; 1 *1000000000
          p cnf 1 0|c MUST MULTIPLY BY 2.5E3|                 ; 1 *2500
          p cnf 1 0|c MUST MULTIPLY BY 1200e-2|               ; 1 *12
          p cnf 1 0|c MUST MULTIPLY BY 0.0e-7|                ; 1 *0
          p cnf 1 0|c MUST MULTIPLY BY 1.28000000e+02 0|      ; 1 *128
          p cnf 1 0|c MUST MULTIPLY BY 6 + 0i 0|              ; 1 *6
          c MUST SHIFT BY 5 0|p cnf 1 0|                      ; 1 *32
          p cnf 1 0|c must shift by 0|                        ; 1
          p cnf 1 0|c MUST SHIFT BY 3|c MUST MULTIPLY BY 5 0| ; 1 *40
          p cnf 3 0|c p ind 1 0|C P IND 3|                    ; 3 show[1, 3]
          p cnf 2 0|c ind 1 0|c MUST MUTIPLY BY 2**3|         ; 2 show[1] *8
          p cnf 2 0|c ind 0|c MUST MULTIPLY BY 2**3|          ; 2 show[] *8
          p cnf 3 0|c t mc|c p show 1 0|c p optshow 1 2 0|c p exist 3 0| ; 3 show[1]
          p cnf 0 1|c t mc| 0|c p show 0|c p optshow 0|c p exist 0|      ; 0 [] show[]
          """)
  void readsWithoutWarning(String text, String expected) throws IOException {
    assertEquals(expected, describe(read(bytes(text), STRICT).formula()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          p cnf 2 1|1 0|2 0|                    ; 2 [1] [2]      ; 1; declares 1 clauses
          p cnf 2 3|1 0|                        ; 2 [1]          ; 1; may be cut short
          p cnf 2 2|3 0|-5 0|                   ; 5 [3] [-5]     ; 2; variable 3 is above
          c ind 3 0|p cnf 2 1|3 0|              ; 3 [3] show[3]  ; 3; variable 3 is above
          p cnf 2 1|1 2                         ; 2 [1, 2]       ; 2; may be cut short
          p cnf 2 1|1 0|0|                      ; 2 [1]          ; 3; lone 0
          p cnf 2 1|1 0|0|2 0|                  ; 2 [1] [] [2]   ; 1; the file has 3
          p cnf 2 0|0|                          ; 2 []           ; 1; the file has 1
          p cnf 3 0|c ind 1 0|c p show 3 0|     ; 3 show[1, 3]   ; 3; different variables
          p cnf 3 0|c ind 0|                    ; 3 show[]       ; 2; lists no variables
          p cnf 3 0|c p show|c p show|          ; 3 show[]       ; 2; no variables
          p cnf 3 0|c p show 1 2                ; 3 show[1, 2]   ; 2; may be cut short
          p cnf 1 0|c MUST MULTIPLY BY 12       ; 1 *12          ; 2; may be cut short
          c t pmc|p cnf 3 0|                    ; 3              ; 1; announces a projection
          p cnf 3 0 2|                          ; 3              ; 1; announces a projection
          p pcnf 3 0|                           ; 3              ; 1; announces a projection
          p cnf 3 0|c p optshow 1 0|            ; 3              ; 2; announces a projection
          c t mc|p cnf 3 0|c ind 1 0|           ; 3 show[1]      ; 1; all variables count
          p cnf 3 0|c show 1 0|c show 2 0|      ; 3              ; 2; looks like a projection
          p cnf 3 0|c ind: 1 2|                 ; 3              ; 2; looks like a projection
          p cnf 3 0|c ind = [1, 2]|             ; 3              ; 2; looks like a projection
          p cnf 3 0|c p show: 1 0|              ; 3              ; 2; looks like a projection
          p cnf 3 0|c p ind: 1 0|               ; 3              ; 2; looks like a projection
          p cnf 3 0|c p shw 1 2 0|              ; 3              ; 2; looks like a projection
          p cnf 3 0|c p sohw 1 2|               ; 3              ; 2; looks like a projection
          p cnf 3 0|c p shoow 0|                ; 3              ; 2; looks like a projection
          p cnf 3 0|c shoe 1 2 0|               ; 3              ; 2; looks like a projection
          p cnf 3 0|cr 1 2 0|cr 3 0|            ; 3              ; 2; looks like a projection
          p cnf 3 0|c indep 1 2 0|              ; 3              ; 2; looks like a projection
          p cnf 3 0|c Sampling set: 1 2 0|      ; 3              ; 2; looks like a projection
          p cnf 3 0|c p wieght 1 0.3|           ; 3              ; 2; 'c p' line of a kind
          p cnf 3 0|c p assume -1 0|c p a 2 0|  ; 3              ; 2; 'c p' line of a kind
          p cnf 3 0|c p 1 2 0|                  ; 3              ; 2; 'c p' line of a kind
          p cnf 3 0|c p exist 1 0|              ; 3              ; 2; announces a projection
          p cnf 3 0|c max 1 0|c ind 2 0|        ; 3 show[2]      ; 2; best values
          c t mmc|p cnf 3 0|                    ; 3              ; 1; unknown type
          c t max#sat|p cnf 3 0|                ; 3              ; 1; unknown type
          c t mmc (track 6)|p cnf 3 0|          ; 3              ; 1; unknown type
          p cnf 3 0|c ind 1 -2 -3 2 0|          ; 3 show[1, 2, 3]; 2; negative number
          p cnf 1 0|c MULTIPLY BY 2**4|         ; 1              ; 2; looks like a multiplier
          p cnf 1 0|c MUST DIVIDE BY 4 0|       ; 1              ; 2; looks like a multiplier
          p cnf 1 0|c MUST MULTIPLY BY 1.07374e+09| ; 1 *1073740000 ; 2; looks rounded
          p cnf 1 0|c MUST MULTIPLY BY 3|c MUST MULTIPLY BY 2**2| ; 1 *12 ; 3; more than one
          """)
  void warnsOfWhatIsAmbiguous(String text, String expected, int line, String words)
      throws IOException {
    DimacsFile file = read(bytes(text));
    assertEquals(expected, describe(file.formula()));
    assertEquals(1, file.warnings().size(), file.warnings().toString());
    assertNames(file.warnings().get(0), line, words);
    DimacsException refusal = assertThrows(DimacsException.class, () -> read(bytes(text), STRICT));
    assertNames(refusal.getMessage(), line, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          ""                                    ; 1; empty
          "| |"                                 ; 3; empty
          c nothing                             ; 1; only comments
          c note|1 2 0|p cnf 2 1|               ; 2; header before the first clause
          x 1 0|                                ; 1; header before the first XOR
          My formula|p cnf 1 0|                 ; 1; header before 'My'
          p cnf 2 1|p cnf 3 1|1 0|              ; 2; disagrees with the one on line 1
          p cnf 2 1|1 0|p cnf 2 2|              ; 3; disagrees
          p dnf 2 1|1 0|                        ; 1; 'p dnf'
          p cnf 2|1 0|                          ; 1; number of clauses
          p cnf two 1|                          ; 1; number of variables, not 'two'
          p cnf -2 1|                           ; 1; -2 variables
          p cnf 2 1 1 2 0|                      ; 1; goes on with '2'
          p cnf 50000001 0|                     ; 1; limit of 0 to 50000000
          p cnf 1 200000001|                    ; 1; limit of 0 to 200000000
          p cnf 99999999999999999999999 1|      ; 1; limit
          p cnf 3 3|1 0|2 -3|c end|             ; 3; cut short
          p cnf 3 1|1 0|2|                      ; 3; closing 0 is missing
          p cnf 3 2|1 2|2 3|                    ; 3; closing 0 is missing
          p cnf 3 1|x                           ; 2; cut short
          p cnf 3 1|1 -                         ; 2; found '-'
          p cnf 3 1|1 two 0|                    ; 2; found 'two'
          p cnf 3 1|1 cat 0|                    ; 2; found 'cat'
          p cnf 3 1|1-2 0|                      ; 2; found '1-2'
          p cnf 3 1|1,2,0|                      ; 2; found '1,2,0'
          p cnf 3 1|1.0 0|                      ; 2; found '1.0'
          p cnf 3 1|1 -0 0|                     ; 2; found '-0'
          p cnf 3 1|\u22121 0|                  ; 2; u22121
          p cnf 3 1|1 0|\0\0\0|1 0              ; 3; NUL
          p cnf 3 1|1 \33[2J 0|                 ; 2; u001b[2J
          c|\33[32mp cnf 1 0|                   ; 2; colour code
          p cnf 3 1|4294967297 0|               ; 2; literal 4294967297 is past the limit
          p cnf 3 1|-18446744073709551617 0|    ; 2; past the limit
          p cnf 3 2|1 2|x 3 0|                  ; 3; clause on line 2 has no closing 0
          p cnf 3 1|xor 1 2 0|                  ; 2; found 'xor'
          p cnf 3 2|1 0|%|2 0|                  ; 4; after the '%'
          p cnf 3 1|e 1 0|1 0|                  ; 2; quantifier
          s SATISFIABLE|v 1 0|                  ; 1; solver's output
          c p show 2 0|c ind 4 0|p cnf 3 0|     ; 2; variable 4, but the formula has only 3
          p cnf 3 0|c p show -4 0|              ; 2; variable 4, but the formula has only 3
          p cnf 3 0|c ind -2000000000 0|        ; 2; limit
          p cnf 3 0|c p distribution .5 .5|     ; 2; probability
          p cnf 3 0|c p show 1 b 0|             ; 2; not 'b'
          p cnf 3 0|c ind 1,2|                  ; 2; not '1,2'
          p cnf 3 0|c ind 0 1 2|                ; 2; after its closing 0
          p cnf 3 0|c ind 2000000000 0|         ; 2; limit
          p cnf 1 0|c MUST MULTIPLY 4|          ; 2; whole number
          p cnf 1 0|c MUST MULTIPLY BY|         ; 2; whole number
          p cnf 1 0|c MUST MULTIPLY BY -4|      ; 2; weight
          p cnf 1 0|c MUST MULTIPLY BY 1e|      ; 2; whole number
          p cnf 1 0|c MUST MULTIPLY BY 1e 0|    ; 2; whole number
          p cnf 1 0|c MUST MULTIPLY BY 6/ 0|    ; 2; whole number
          p cnf 1 0|c MUST MULTIPLY BY 6/0|     ; 2; divides by 0
          p cnf 1 0|c MUST MULTIPLY BY 6/1e2|   ; 2; found 'e2'
          p cnf 1 0|c MUST MULTIPLY BY 6,0|     ; 2; found ',0'
          p cnf 1 0|c MUST MULTIPLY BY 15e-1|   ; 2; weight
          p cnf 1 0|c MUST MULTIPLY BY 5e-9|    ; 2; weight
          p cnf 1 0|c MUST MULTIPLY BY 1e1000001| ; 2; limit
          p cnf 1 0|c MUST MULTIPLY BY 1 000|   ; 2; found '000'
          p cnf 1 0|c MUST MULTIPLY BY 3**2|    ; 2; found '**2'
          p cnf 1 0|c MUST MULTIPLY BY 2**-1|   ; 2; found '-1'
          p cnf 1 0|c MUST MULTIPLY BY 0.5|     ; 2; weight
          p cnf 1 0|c MUST MULTIPLY BY 1/2|     ; 2; weight
          p cnf 1 0|c MUST MULTIPLY BY 2**50000001| ; 2; limit
          p cnf 1 0|c MUST MULTIPLY BY two|     ; 2; found 'two'
          p cnf 1 0|c MUST SHIFT BY 50000001 0| ; 2; limit
          p cnf 1 0|c MUST SHIFT BY -1 0|       ; 2; found '-1'
          p cnf 1 0|c MUST SHIFT BY 1.5 0|      ; 2; found '1.5'
          p cnf 1 0|c MUST SHIFT BY 1 2 0|      ; 2; found '2'
          p cnf 1 0|c p ind 2 0|                ; 2; has only 1
          * #variable= 1 #constraint= 0|        ; 1; OPB
          min: +1 x1|                           ; 1; OPB
          +1 x1 +2 x2 >= 2|                     ; 1; OPB
          |-3 ~x1 >= -2|                        ; 2; OPB
          +1*x1 >= 1|                           ; 1; OPB
          version https://git-lfs.example/spec  ; 1; Git LFS
          <!DOCTYPE html>|                      ; 1; web page
          (set-logic QF_BV)|                    ; 1; SMT-LIB
          aag 3 2 0 1 1|                        ; 1; AIGER
          """)
  void refusesWhatIsBroken(String text, int line, String words) {
    DimacsException refusal = assertThrows(DimacsException.class, () -> read(bytes(text)));
    assertNames(refusal.getMessage(), line, words);
    assertEquals(line, refusal.line());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          c t wmc|p cnf 2 1|1 0|                    ; 1; 2 [1]
          c t pwmc|p cnf 2 1|1 0|c p show 2 0|      ; 1; 2 [1] show[2]
          c t wpmc|p cnf 2 1|1 0|c p show 2 0|      ; 1; 2 [1] show[2]
          c t amc-complex|p cnf 2 1|1 0|            ; 1; 2 [1]
          p cnf 2 1|1 0|c p weight -1 1/3 0|        ; 3; 2 [1]
          p cnf 2 1|w 2 -1|1 0|                     ; 2; 2 [1]
          p cnf 2 1|c w -2 .25|1 0|                 ; 2; 2 [1]
          c weights 0.5 0.5 1 1|p cnf 2 1|1 0|      ; 1; 2 [1]
          p cnf 2 1|1 0|c p gweight 0.5 0|          ; 3; 2 [1]
          p cnf 2 1|1 0|c p complex 1 1 1 0|        ; 3; 2 [1]
          p cnf 2 1|1 0|c p semirings maxplus 0|    ; 3; 2 [1]
          p wcnf 2 1|w 1 0.4 0|1 0|                 ; 1; 2 [1]
          """)
  void weightsAreIgnoredOnlyOnRequest(String text, int line, String unweighted) throws IOException {
    DimacsException refusal = assertThrows(DimacsException.class, () -> read(bytes(text)));
    assertNames(refusal.getMessage(), line, "--ignore-weights");
    assertEquals(unweighted, describe(read(bytes(text), UNWEIGHTED).formula()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"p wcnf 3 1 9|9 1 0|", "p wcnf 3 1|2 1 0|"})
  void clauseWeightsAreNeverTakenForLiterals(String text) {
    assertRefused("MaxSAT", () -> read(bytes(text), UNWEIGHTED));
  }

  @Test
  void aDistributionIsMoreThanWeights() {
    assertRefused("probability", () -> read(bytes("p cnf 2 0|c p distribution 1 0|"), UNWEIGHTED));
  }

  @Test
  void aMultiplierIsTakenJustIfItIsWhole() throws IOException {
    Random random = new Random(1);
    int whole = 0;
    for (int i = 0; i < 500; i++) {
      BigInteger digits = new BigInteger(random.nextInt(300), random);
      BigDecimal value =
          new BigDecimal(digits.multiply(BigInteger.TEN.pow(5)), random.nextInt(24) - 12);
      String number = random.nextBoolean() ? value.toString() : value.toPlainString();
      byte[] text = bytes("p cnf 0 0|c MUST MULTIPLY BY " + number + " 0|");
      if (value.stripTrailingZeros().scale() > 0) {
        assertRefused("not a whole number", () -> read(text));
      } else {
        DimacsFile file = read(Inputs.trickle(text, random, 9));
        assertEquals(value.toBigIntegerExact(), file.formula().multiplier(), number);
        whole++;
      }
    }
    assertTrue(whole > 100 && whole < 450, whole + " whole");
  }

  @Test
  void eachKindOfLineEndCountsOnce() {
    assertRefused("line 5: ", () -> read(bytes("c\r\nc\rp cnf 1 1\n\r\n?")));
  }
}
