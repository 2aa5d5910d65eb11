import os
import sys
from pathlib import Path

import pytest

from helpers import wait_until


@pytest.fixture(scope="session")
def spark(tmp_path_factory):
    import pyspark
    from pyspark.sql import SparkSession

    folder = tmp_path_factory.mktemp("spark")
    home = Path(pyspark.__file__).parent
    scala = "2.12" if any(home.glob("jars/scala-library-2.12*")) else "2.13"
    # Its workers look for Spark by these.
    os.environ.update(SPARK_HOME=str(home), SPARK_SCALA_VERSION=scala, SPARK_LOCAL_IP="127.0.0.1")
    os.environ.update(PYSPARK_PYTHON=sys.executable, SPARK_LOCAL_HOSTNAME="127.0.0.1")
    settings = {
        "spark.master": "local-cluster[2,1,1024]",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.ui.liveUpdate.period": "0",
        "spark.local.dir": str(folder),
        "spark.sql.warehouse.dir": str(folder),
    }
    with SparkSession.builder.config(map=settings).getOrCreate() as session:
        wait_until(lambda: session.sparkContext._jsc.sc().getExecutorIds().size() == 2)
        yield session
