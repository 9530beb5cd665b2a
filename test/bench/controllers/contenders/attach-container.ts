import { Container, Inject } from "beanwire";
import { Attr, InjectView, OnClick, PostConstruct, PreDestroy } from "beanwire/view";
import { attach, provide } from "beanwire/view";
import { contend, started, stopped } from "../work.js";

export class CardKind0 {
  @Inject("store") store;
  @InjectView(".headingKind0") headingKind0;
  @InjectView(".countKind0") countKind0;
  @Attr("data-step") stepKind0 = 1;

  @OnClick(".upKind0") increaseKind0() {
    this.countKind0.value = Number(this.countKind0.value) + this.stepKind0;
  }
  @PostConstruct() start() {
    started(this, this.countKind0, this.headingKind0, this.stepKind0);
  }
  @PreDestroy() stop() {
    stopped();
  }
}

provide(new Container().register("store", { useValue: {} }), document);
attach({ kind0: CardKind0 });
contend(`<div data-controller="kind0" data-step="2">
  <h2 class="headingKind0"></h2><output class="countKind0">0</output>
  <button class="upKind0"></button></div>`);
