package org.roundmc.internal.strategy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.Forecast;

/**
 * Chooses the method, by one rule: the turn that is due first is taken, until some contender's
 * forecast is below every due. All is in steps, so the choice is the same on every machine.
 *
 * <p>The guarantee is untouched: the answer is exact, or what that method alone would give, and the
 * estimators share δ.
 */
final class Auto {
  /** The note that names the method to which a count has committed. */
  private static final String CHOSE = "chose";

  private final Field field;
  private final Context context;

  Auto(Field field, Context context) {
    this.field = field;
    this.context = context;
  }

  /** Returns once a contender has the count. */
  void run() {
    for (Method method : field.methods()) {
      if (context.notes().read(CHOSE).contains(method.label())) {
        finish(method, "the journal holds its work");
        return;
      }
    }
    while (true) {
      Method favourite = least(Forecast::steps);
      Method next = least(Forecast::due);
      double steps = field.get(favourite).forecast().steps();
      double due = field.get(next).forecast().due();
      if (steps < due || due > (double) context.budget(Budget.LAST_DUE)) {
        context.notes().write(CHOSE, favourite::label);
        finish(favourite, reason(steps));
        return;
      }
      if (due >= (double) context.budget(Budget.LONG_COUNT)) {
        context.engine().warmUp();
      }
      field.get(next).advance();
      if (field.get(next).claim().count() != null) {
        return;
      }
    }
  }

  private Method least(ToDoubleFunction<Forecast> measure) {
    return Collections.min(
        field.methods(),
        Comparator.comparingDouble(method -> measure.applyAsDouble(field.get(method).forecast())));
  }

  private void finish(Method method, String reason) {
    context.listener().chose(method.label(), reason);
    field.keepOnly(method);
    field.get(method).finish();
  }

  private String reason(double steps) {
    String advice = "; --method race or a higher --effort may find a quicker way";
    if (steps >= Forecast.UNKNOWN) {
      return "no method looks hopeful, and it has no forecast against it" + advice;
    }
    return "its forecast of "
        + new BigDecimal(steps, new MathContext(2)).toPlainString()
        + " steps is the least"
        + (steps > (double) context.budget(Budget.LAST_DUE) ? advice : "");
  }
}
