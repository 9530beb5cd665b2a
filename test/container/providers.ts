// Each way to give a token a bean, for the promises that hold for all of them.
import { Bean, Container, Module, Provides, defineValue } from "beanwire";
import { loadBeans } from "beanwire/config";

function fromFile(container, id, scope, attributes, classes) {
  loadBeans(container, `<beans><bean id="${id}" scope="${scope}" ${attributes}/></beans>`, {
    classes,
  });
}

/** Each makes `id` give an injected instance of `Type`, in that scope. */
export const providers = {
  useClass: (c, id, Type, scope) => c.register(id, { useClass: Type, scope }),
  "@Bean({ as })"(c, id, Type, scope) {
    @Bean({ as: id, scope })
    class Named extends Type {}
    c.register(Named);
  },
  useToken: (c, id, Type, scope) => c.register(Type, { scope }).register(id, { useToken: Type }),
  useFactory: (c, id, Type, scope) =>
    c.register(id, { useFactory: (c) => c.createAsync(Type), scope }),
  "useFactory with args": (c, id, Type, scope) =>
    c.register(id, { useFactory: (bean) => bean, args: [Type], scope }),
  useBean: (c, id, Type, scope) =>
    c.register(id, { useBean: defineValue("InjectIt", { type: Type })({}), scope }),
  "a module's beans"(c, id, Type, scope) {
    @Bean({ as: id, scope })
    class Listed extends Type {}
    @Module({ beans: [Listed] })
    class Listing {}
    c.install(Listing);
  },
  "@Provides"(c, id, Type, scope) {
    @Module()
    class Providing {
      @Provides(id, { args: [Type], scope }) async provide(bean) {
        return bean;
      }
    }
    c.install(Providing);
  },
  "a file's class": (c, id, Type, scope) => fromFile(c, id, scope, 'class="Type"', { Type }),
  "a file's factory method": (c, id, Type, scope) =>
    fromFile(c, id, scope, 'class="Maker" factory-method="make"', {
      Maker: class {
        static async make() {
          return new Type();
        }
      },
    }),
};

/** A container in which each id has its class, by that provider. */
export function containerWith(provide, types, scope = "singleton", options = {}) {
  const container = new Container(options);
  for (const [id, Type] of Object.entries(types)) provide(container, id, Type, scope);
  return container;
}
