// What the two bundles of the command have in common.

/** @param isForUser Whether an error is the user's to mend, and so needs no stack. */
export function start(run: (args: string[]) => Promise<number>, isForUser: (error: Error) => boolean): void {
  const fail = (error: NodeJS.ErrnoException): void => {
    const isUsage = error.code?.startsWith("ERR_PARSE_ARGS");
    const text = isUsage
      ? `${error.message.split(". ")[0]}. Try alethe --help.`
      : isForUser(error)
        ? error.message
        : `internal error: ${error.stack}`;
    process.stderr.write(`alethe: ${text}\n`);
    process.exitCode = 2;
  };
  // A reader such as `head` may stop early. The exit status must still tell the verdict.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => (error.code === "EPIPE" ? undefined : fail(error)));
  run(process.argv.slice(2)).then((status) => (process.exitCode ??= status), fail);
}
