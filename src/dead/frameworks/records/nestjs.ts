import { type Framework, list } from "../framework.js";

export const nestjs: Framework = {
  name: "nestjs",
  packages: ["@nestjs/*"],
  decorators: {
    keep: ["*"],
    // A class is known to Nest only when a module lists it.
    inert: list`
  Injectable Controller Module Global Catch Resolver WebSocketGateway Processor CommandHandler QueryHandler EventsHandler
  Inject* Optional Dependencies Use* SetMetadata SerializeOptions ApiTags Api*Auth ApiSecurity ApiExtraModels
  ApiExcludeController Schema`,
  },
  hooks: list`
  onModuleInit onApplicationBootstrap onModuleDestroy beforeApplicationShutdown onApplicationShutdown configure
  canActivate intercept transform catch use validate execute handle process afterInit handleConnection
  handleDisconnect create*Options`,
  pure: list`SetMetadata createParamDecorator registerAs Logger`,
};
