import { dirname } from "node:path";
import { commandCost, scratchFile } from "./command.js";
import { duration } from "./measure.js";

export const SCAN_HEADS = ["files", "lines", "time", "peak", "budget"];

const LINES_IN_A_FILE = 500;
const BUDGET = { lines: 100_000, seconds: 5 };

/** Ten lines of numerical code with a matrix, two vectors and a step, none of which is a method. */
const ROUTINES: Readonly<Record<string, (n: number) => string>> = {
  c: (n) => `/* Relaxes a field. */
static double relax${n}(double *u, int size, double h) {
  static const double A[3][3] = {{${n}.0, -1, 0}, {-1, 4, -1}, {0, -1, 2.5}};
  const double b[3] = {0.25, ${n} / 7.0, 1.5}, c[3] = {1, 2, 3};
  double total = 0;
  for (int i = 1; i < size; i++) u[i] += h * (u[i - 1] - 2 * u[i]);
  total += norm(u, size) * solve(A, b, c);
  return total;
}
`,
  py: (n) => `def relax${n}(u, size, h):
    """Relaxes a field."""
    A = np.array([[${n}.0, -1, 0], [-1, 4, -1], [0, -1, 2.5]])
    b, c = [0.25, ${n} / 7, 1.5], [1, 2, 3]
    total = 0
    for i in range(1, size):
        u[i] += h * (u[i - 1] - 2 * u[i])
    total += norm(u) * solve(A, b, c)
    return total
`,
  f90: (n) => `! Relaxes a field.
subroutine relax${n}(u, size, h, total)
  real(8) :: a(3,3) = reshape([${n}d0, -1d0, 0d0, -1d0, 4d0, -1d0, 0d0, -1d0, 2.5d0], [3,3])
  real(8) :: b(3) = [0.25d0, ${n} / 7d0, 1.5d0], c(3) = [1d0, 2d0, 3d0]
  do i = 2, size
    u(i) = u(i) + h * (u(i - 1) - 2 * u(i))
  end do
  total = norm(u) * solve(a, b, c)
end subroutine
`,
  jl: (n) => `# Relaxes a field.
function relax${n}(u, size, h)
    A = [${n} -1 0; -1 4 -1; 0 -1 5//2]
    b, c = [0.25, ${n} / 7, 1.5], [1, 2, 3]
    for i in 2:size
        u[i] += h * (u[i - 1] - 2u[i])
    end
    return norm(u) * solve(A, b, c)
end
`,
};

/** Writes files up to that count, and gives their folder. */
function sources(count: number): string {
  const kinds = Object.entries(ROUTINES);
  const files = Array.from({ length: count }, (_, i) => {
    const [ending, routine] = kinds[i % kinds.length];
    const routines = Array.from({ length: LINES_IN_A_FILE / 10 }, (_, j) => routine(i + j + 2));
    return scratchFile(`field-${i}.${ending}`, routines.join("\n"));
  });
  return dirname(files[0]);
}

/** The whole command on sources without a method, at a quarter of the budget's size, at that size, and at ten quarters. */
export function scanRows(): string[][] {
  return [1 / 4, 1, 10 / 4].map((factor) => {
    const lines = factor * BUDGET.lines;
    const { seconds, megabytes } = commandCost("scan", sources(lines / LINES_IN_A_FILE));
    const budget = factor === 1 ? `${duration(BUDGET.seconds)} ${seconds <= BUDGET.seconds ? "met" : "MISSED"}` : "";
    return [`${lines / LINES_IN_A_FILE}`, `${lines}`, duration(seconds), `${megabytes} MB`, budget];
  });
}
