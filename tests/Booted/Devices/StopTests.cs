namespace CosmosKernel.Tests.Booted.Devices;

public class StopTests
{
    [Fact]
    public void Drivers_are_stopped_last_first_and_none_keeps_the_machine_on()
    {
        using var machine = Machine.Boot(new() { Image = Images.TestKernel });
        Assert.EndsWith("passed", machine.Run("check Devices.DriverChecks.ALegacyDriverIsNotStoppedWhileTheMachineRuns"));
        machine.Enter("shutdown");
        machine.WaitFor("stopping second\nstopping first\n");
        machine.WaitForPowerOff();
    }
}
