import { type Answer, type Api, ApiError } from "./answer.ts";

export type ImportReport = Answer<Api["v1"]["import"]["$post"]>;

export type ImportHints = Record<string, string>;

/** Uses XMLHttpRequest, because fetch doesn't report an upload's progress. */
export const uploadFile = (
  address: string,
  token: string,
  file: Blob,
  onProgress?: (fraction: number) => void,
): Promise<ImportReport> =>
  new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", address);
    request.setRequestHeader("Authorization", `Bearer ${token}`);
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded / total);
    request.onloadend = () =>
      request.status === 200 && request.response
        ? resolve(request.response)
        : reject(new ApiError(request.status, request.response ?? undefined));
    request.send(file);
  });
