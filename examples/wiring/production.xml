<?xml version="1.0" encoding="UTF-8"?>
<beans>
  <description>Keeps addresses and mail on disk, in the folder that DATA_FOLDER names.</description>

  <bean id="storage" class="FileStorage" init-method="open" destroy-method="close">
    <constructor-arg value="${data.folder:build}/addresses.txt"/>
  </bean>

  <bean id="mailer" class="SpoolMailer">
    <property name="folder" value="${data.folder:build}/spool"/>
    <property name="headers">
      <map>
        <entry key="From" value="news@example.test"/>
        <entry key="Subject" value="Your subscription"/>
      </map>
    </property>
  </bean>

  <bean id="newsletter" class="Newsletter"/>
</beans>
