import { createServer, IncomingMessage, ServerResponse, type Server, type ServerOptions } from 'node:http';
import type { Express, Request, Response } from 'express';

/**
 * A server whose requests and responses are born with the app's prototypes. Express would otherwise swap
 * them on every request, which throws Node's own HTTP code off its optimized paths.
 */
export function createServerFor(app: Express, options: ServerOptions): Server {
  class AppRequest extends IncomingMessage {}
  class AppResponse<In extends IncomingMessage> extends ServerResponse<In> {}
  app.request = Object.setPrototypeOf(AppRequest.prototype, app.request) as Request;
  app.response = Object.setPrototypeOf(AppResponse.prototype, app.response) as Response;
  return createServer({ ...options, IncomingMessage: AppRequest, ServerResponse: AppResponse }, app);
}
