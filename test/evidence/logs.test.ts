import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { makeProject, run } from "../support/project.js";
import { lines, node, PACKAGES } from "./fixtures.js";

const common = (request) => `127.0.0.1 - - [20/Dec/2026:10:00:00 +0000] "${request} HTTP/1.1" 200 5`;

async function handlersFor(routes, log) {
  return run("dead-code-whitelist", ["--routes", "routes.txt", "-"], makeProject({ "routes.txt": routes }), {
    stdin: log,
  });
}

test("the routes of a real server, and its log, give the handlers that ran", async () => {
  const folder = makeProject({
    "package.json": '{ "name": "server" }',
    [`node_modules -> ${PACKAGES}`]: "",
    "users.js": ["list", "me", "show", "remove"]
      .map((name) => `exports.${name} = (request, response) => response.end();`)
      .join("\n"),
    "server.js": `const express = require("express");
      const morgan = require("morgan");
      const users = require("./users");
      const app = express();
      const router = express.Router();
      const log = (format) => morgan(format, { stream: require("node:fs").createWriteStream(format + ".log") });
      app.use(log("common"), log("combined"));
      router.get("/", users.list).get("/me", users.me);
      router.route("/:id").get(users.show).delete(users.remove);
      app.use("/api/users", router);
      const server = app.listen(0, "127.0.0.1", async () => {
        for (const path of ["/api/users/7?full=1", "/api/users/", "/favicon.ico"]) {
          await (await fetch("http://127.0.0.1:" + server.address().port + path)).text();
        }
        server.close();
      });`,
  });
  node(["server.js"], folder);
  const routes = (await run("dead-code-whitelist", ["--print-routes"], folder)).stdout;
  fs.writeFileSync(`${folder}/routes.txt`, routes);
  fs.writeFileSync(`${folder}/combined.log.gz`, gzipSync(fs.readFileSync(`${folder}/combined.log`)));
  for (const log of ["common.log", "combined.log.gz"]) {
    expect(await run("dead-code-whitelist", ["--routes", "routes.txt", log], folder)).toEqual({
      status: 0,
      stdout: lines("users.js:list", "users.js:show"),
      stderr: `${log}: 2 of 3 requests went to 2 of 4 routes\n`,
    });
  }
});

test.each([
  '{"level":30,"req":{"method":"GET","url":"/users/7"},"path":"/var/log"}',
  '{"timestamp":"now","method":"get","path":"/users/7"}',
  '{"request":"GET /users/7?a=b HTTP/2.0"}',
  '{"request":{"method":"GET","uri":"/users/7"}}',
  '{"httpRequest":{"requestMethod":"GET","requestUrl":"https://shop.example/users/7"}}',
  '{"http":{"request":{"method":"GET"}},"url":{"path":"/users/7"}}',
  JSON.stringify({ log: common("GET /users/7") }),
  `shop.example:443 ${common("GET http://shop.example/users/7")} "-" "agent \\"POST /users\\""`,
])("reads %s", async (line) => {
  expect(await handlersFor("GET /users/:id Users#show\nPOST /users Users#create", line)).toMatchObject({
    status: 0,
    stdout: "Users#show\n",
  });
});

test.each([
  ["GET /users/me", ["me"]],
  ["GET /Users/7/", ["auth", "show"]],
  ["HEAD /users/7", ["auth", "show"]],
  ["PUT /users/7", ["other"]],
  ["GET /", ["home"]],
  ["GET /files/a/b.txt", ["file"]],
  ["GET /orders/12", ["order"]],
  ["GET /orders/new", ["other"]],
  ["GET /posts", ["posts"]],
  ["GET /tags/a", ["tags"]],
  ["GET /tags", ["tags"]],
  ["GET /trips/AMS-LHR", ["trip"]],
  ["GET /caf%C3%A9/1", ["cafe"]],
  ["GET /users/count", []],
])("%s goes to the most specific route", async (request, handlers) => {
  const routes = `# The shop.
    ALL /* other
    GET /users/:id show
    GET /users/:id auth
    get /users/me me
    GET /users/count -
    GET / home
    GET /files/*path file
    GET /orders/:id(\\d+) order
    GET /posts/:page? posts
    GET /tags{/:tag} tags
    GET /trips/:from-:to trip
    GET /café/{id} cafe`;
  expect((await handlersFor(routes, common(request))).stdout).toBe(lines(...handlers));
});

test("counts the lines that it cannot read, and shows the first", async () => {
  const log = [common("GET /a"), "", "\x1b[2J broken", "x".repeat(3e6), '{"msg":"started"}', common("GET /b")].join(
    "\r",
  );
  expect(await handlersFor("GET /b b", gzipSync(log))).toEqual({
    status: 0,
    stdout: "b\n",
    stderr: lines(
      "warning: standard input: 3 lines could not be read as a request; the first is line 3: \\u001b[2J broken",
      "standard input: 1 of 2 requests went to 1 of 1 route",
    ),
  });
});

test.each([
  [
    "GET /a a",
    "hello",
    "error: standard input is no access log in the common, combined or JSON-lines form; here is line 1: hello",
  ],
  [
    "GET /a a\nGET /b",
    "",
    "error: routes.txt:2: write a method, a path and a handler, as in `GET /users/:id Users#show`",
  ],
  ["GET /:a([) a", "", "error: routes.txt:1: cannot read the path /:a([) (Unterminated character class)"],
  ["GET /a a", "", "warning: standard input is empty"],
  ["# none", "", "error: routes.txt has no routes; `--print-routes` writes them"],
  [
    "GET /a a",
    common("GET /api/a"),
    "warning: standard input has no request for any route; do the routes lack a prefix?",
  ],
])("says what is wrong with %j and %j", async (routes, log, message) => {
  expect(await handlersFor(routes, log)).toEqual({
    status: message.startsWith("error") ? 2 : 0,
    stdout: "",
    stderr: `${message}\n`,
  });
});
