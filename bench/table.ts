export function row(first: string, ...cells: (string | number | undefined)[]): void {
  console.log(
    first.padEnd(34) +
      cells
        .map((cell) =>
          (typeof cell === "number" ? cell.toFixed(cell < 0.2 ? 3 : cell < 20 ? 2 : 0) : (cell ?? "-")).padStart(12),
        )
        .join(""),
  );
}
