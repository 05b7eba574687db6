import { ApiError } from "./answer.ts";
import type { ImportReport } from "./session.ts";

export type ImportHints = Record<string, string>;

/** Through XMLHttpRequest, since fetch doesn't report an upload's progress. */
export const uploadFile = (
  token: string,
  file: Blob,
  hints: ImportHints = {},
  onProgress?: (fraction: number) => void,
): Promise<ImportReport> =>
  new Promise((resolve, reject) => {
    const query = new URLSearchParams(Object.entries(hints).filter(([, value]) => value));
    const request = new XMLHttpRequest();
    request.open("POST", `/v1/import?${query}`);
    request.setRequestHeader("Authorization", `Bearer ${token}`);
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded / total);
    request.onloadend = () =>
      request.status === 200
        ? resolve(request.response)
        : reject(new ApiError(request.status, request.response ?? undefined));
    request.send(file);
  });
