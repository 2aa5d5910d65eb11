<?xml version="1.0"?>
<!-- One node of 8 GB, and one queue. All else is as Hadoop has it, such as two attempts for an application. -->
<configuration>
  <property><name>yarn.minicluster.yarn.nodemanager.resource.memory-mb</name><value>8192</value></property>
  <property><name>yarn.scheduler.minimum-allocation-mb</name><value>128</value></property>
  <property><name>yarn.scheduler.maximum-allocation-mb</name><value>8192</value></property>
  <property><name>yarn.scheduler.capacity.root.queues</name><value>default</value></property>
  <property><name>yarn.scheduler.capacity.root.default.capacity</name><value>100</value></property>
  <property><name>yarn.scheduler.capacity.maximum-am-resource-percent</name><value>1</value></property>
  <property><name>yarn.nodemanager.disk-health-checker.enable</name><value>false</value></property>
  <property><name>yarn.resourcemanager.nodemanagers.heartbeat-interval-ms</name><value>250</value></property>
  <property><name>yarn.minicluster.fixed.ports</name><value>true</value></property>
  <property><name>yarn.minicluster.use-rpc</name><value>true</value></property>
  <property><name>dfs.replication</name><value>1</value></property>
</configuration>
