import { LSPErrorCodes, ResponseError } from "vscode-languageserver";

export function refusal(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}

export function cancelled(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
}

export function modified(): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, "The proof has changed since this was asked for.");
}
