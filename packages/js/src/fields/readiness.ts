export interface Readiness {
  promise: Promise<void>;
  /** True when all is ready, an error when something failed, false while waiting. Gives whether it has just become ready. */
  set(status: boolean | Error): boolean;
}

/** A promise that is replaced once what it settled with is no longer so. */
export function createReadiness(): Readiness {
  let current: boolean | Error = false;
  let resolve: () => void;
  let reject: (error: Error) => void;

  function renew(): Promise<void> {
    const promise = new Promise<void>((...settlers) => ([resolve, reject] = settlers));
    // Pages that listen for the error event never look at the promise.
    promise.catch(() => {});
    return promise;
  }

  const readiness: Readiness = {
    promise: renew(),
    set(status) {
      if (status === current) return false;
      if (current) readiness.promise = renew();
      current = status;
      if (status === true) resolve();
      else if (status) reject(status);
      return status === true;
    },
  };
  return readiness;
}
