import { expect, test } from "vitest";
import { makeProject, run } from "../support/project.js";
import { lines } from "./fixtures.js";

const routesOf = (files) =>
  run("dead-code-whitelist", ["--print-routes"], makeProject({ "package.json": '{ "name": "a" }', ...files }));

test("NestJS: the prefixes of the application, the version, the module and the controller", async () => {
  const result = await routesOf({
    "main.ts": `import { UsersController } from "./users";
      @Module({ controllers: [UsersController] }) class UsersModule {}
      RouterModule.register([{ path: "admin", children: [{ path: "people", module: UsersModule }] }]);
      app.setGlobalPrefix("api", { exclude: ["health"] });
      app.enableVersioning({ type: VersioningType.URI, defaultVersion: "1" });
      @Controller({ version: VERSION_NEUTRAL }) class Health { @Get("health") check() {} }`,
    "users.ts": `enum Paths { Users = "users" }
      class Base { @Get() list() {} }
      @Controller(Paths.Users)
      export class UsersController extends Base {
        @Get(":id") @UseGuards(Guard) show() {}
        @Version("2") @Post(["/a", "b/"]) create() {}
        @Delete(pathFor("x")) remove() {}
        helper() {}
      }`,
  });
  expect(result).toEqual({
    status: 0,
    stdout: lines(
      "GET /api/v1/admin/people/users users.ts:Base.list",
      "GET /api/v1/admin/people/users/:id users.ts:UsersController.show",
      "POST /api/v2/admin/people/users/a users.ts:UsersController.create",
      "POST /api/v2/admin/people/users/b users.ts:UsersController.create",
      "GET /health main.ts:Health.check",
    ),
    stderr: "warning: users.ts:7: this path is worked out at run time; add its routes by hand\n",
  });
});

test("Express: routers across files, tables, factories, wrappers and controllers", async () => {
  const result = await routesOf({
    "app.ts": `import express from "express";
      import { orders, users } from "./routes";
      const app = express(), VERSION = "v1", api = express.Router();
      for (const [path, router] of [["/users", users]]) api.use(path, router);
      app.use(\`/api/\${VERSION}\`, express.json(), api);
      app.use("/orders", orders());
      require("./legacy")(app);
      app.get("/health", (request, response) => response.end());
      app.get("env"); axios.get("/remote", options); new Map().get("/a", () => {});`,
    "routes/index.ts": 'export { default as users } from "./users";\nexport * from "./orders";',
    "routes/users.ts": `import { Router } from "express";
      import { Users, wrap } from "../controllers";
      const router = Router(), users = new Users();
      router.get("/:id", users.show.bind(users));
      router.route("/").get((request) => users.list(request)).post([wrap(users.create)]);
      export default router;`,
    "routes/orders.ts": `import * as express from "express";
      import * as controllers from "../controllers";
      export function orders() { const router = express.Router(); router.put(["/a", "/b"], controllers.pay); return router; }`,
    "controllers.ts": `export const wrap = (handler) => (request) => handler(request);
      export const pay = wrap(() => {});
      export class Users { show() {} list() {} create = () => {}; }`,
    "legacy.js":
      "const { old } = require('./old');\nmodule.exports = function (target) { target.all('/old/*', old); };",
    "old.js": "function old() {}\nmodule.exports = { old };",
  });
  expect(result).toEqual({
    status: 0,
    stdout: lines(
      "GET /api/v1/users controllers.ts:Users.list",
      "POST /api/v1/users controllers.ts:wrap",
      "POST /api/v1/users controllers.ts:Users.create",
      "GET /api/v1/users/:id controllers.ts:Users.show",
      "GET /health -",
      "ALL /old/* old.js:old",
      "PUT /orders/a controllers.ts:pay",
      "PUT /orders/b controllers.ts:pay",
    ),
    stderr: "",
  });
});

test("Fastify: plugins with prefixes, route options and autoload", async () => {
  const result = await routesOf({
    "app.js": `import Fastify from "fastify";
      import fp from "fastify-plugin";
      import autoload from "@fastify/autoload";
      function list() {} function guard() {} function ping() {}
      const app = Fastify();
      app.register(async (v1) => { v1.register(import("./users.js"), { prefix: "/users" }); }, { prefix: "/v1" });
      app.register(fp(async (same) => same.get("/ping", ping)), { prefix: "/ignored" });
      app.route({ method: ["GET", "POST"], url: "/list", preHandler: guard, handler: list });
      app.register(autoload, { dir: join(import.meta.dirname, "routes"), options: { prefix: "/auto" } });`,
    "users.js": "function show() {}\nexport default async function (f) { f.get('/:id', { schema: {} }, show); }",
    "routes/shops/index.js": "function shops() {}\nmodule.exports = async (f) => { f.get('/', { handler: shops }); };",
  });
  expect(result).toEqual({
    status: 0,
    stdout: lines(
      "GET /auto/shops routes/shops/index.js:shops",
      "GET /list app.js:guard",
      "GET /list app.js:list",
      "POST /list app.js:guard",
      "POST /list app.js:list",
      "GET /ping app.js:ping",
      "GET /v1/users/:id users.js:show",
    ),
    stderr: "",
  });
});

test("says where a prefix or a path cannot be seen, and ends on code that refers to itself", async () => {
  const result = await routesOf({
    "a.js": `const router = require("express").Router();
      function show() {}
      var loop = other, other = loop.next, list = [list];
      router.get("/a", show, loop, list).get(/b/, show);
      export * from "./a.js"; import { missing } from "./a.js"; router.use(missing, router);`,
  });
  expect(result).toEqual({
    status: 0,
    stdout: "GET /a a.js:show\n",
    stderr: "warning: a.js:4: this path is a regular expression or is worked out at run time; add its route by hand\n",
  });
  const unmounted = await routesOf({ "a.js": "function show() {}\nexport default (app) => app.get('/a', show);" });
  expect(unmounted.stderr).toBe(
    "warning: a.js:2: it cannot be seen where this router is mounted; its routes may lack a prefix\n",
  );
});

test("is an error where there are none", async () => {
  expect(await routesOf({ "a.js": "" })).toEqual({
    status: 2,
    stdout: "",
    stderr: "error: no route of NestJS, Express or Fastify is in 1 file; write the routes file by hand\n",
  });
});
