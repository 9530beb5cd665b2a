import test from "ava";
import { Container } from "beanwire";
import { loadBeans } from "beanwire/config";
import { inject, injectable } from "tsyringe";

class Clock {}

@injectable()
class Report {
  title = "";
  constructor(@inject("clock") readonly clock: Clock) {}
}

test("a class with tsyringe's decorators gets its arguments, and the file's properties", (t) => {
  const container = new Container();
  const text = `<beans><bean id="clock" class="Clock"/>
    <bean id="a" class="Report" p:title="A"/><bean id="b" class="Report" depends-on="a"/></beans>`;
  loadBeans(container, text, { classes: { Clock, Report } });
  t.is(container.resolve<Report>("a").title, "A");
  t.is(container.resolve<Report>("a").clock, container.resolve("clock"));
  t.is(container.resolve<Report>("b").clock, container.resolve("clock"));
});
