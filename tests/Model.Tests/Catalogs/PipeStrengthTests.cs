using DripOpt.Model.Catalogs;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Tests.Catalogs;

public class PipeStrengthTests
{
    private const double MPerFoot = 0.3048, PaPerPsi = 6894.757;

    [Theory]
    [InlineData(PipeMaterial.Pvc, 15, 1)]
    [InlineData(PipeMaterial.Pvc, 25, 0.935)]
    [InlineData(PipeMaterial.Pvc, 40, 0.70)]
    [InlineData(PipeMaterial.Pvc, 47.5, 0.61)]
    [InlineData(PipeMaterial.Pe, 35, 0.805)]
    [InlineData(PipeMaterial.Pe, 50, 0.61)]
    [InlineData(null, 40, 0.70)]
    public void Warm_water_takes_the_makers_share_off_a_rating(PipeMaterial? material, double temperatureC, double share) =>
        Assert.Equal(share, PipeStrength.Derating(material, temperatureC), 1e-12);

    [Fact]
    public void The_worked_surge_of_Buried_Pipe_Design_is_met_with_its_own_moduli()
    {
        // Example 4.2: PVC of DR 18, with 300,000 psi for water and 400,000 for the wall. It rounds the speed in water to 4,720 ft/s.
        double waveMPerS = PipeStrength.WaveSpeedMPerS(18, 300_000 * PaPerPsi, 400_000 * PaPerPsi);

        Assert.Equal(1311, waveMPerS / MPerFoot, 3.0);
        Assert.Equal(122, PipeStrength.SurgeM(waveMPerS, 7 * MPerFoot) * 9806.65 / PaPerPsi, 2.0);
    }

    [Fact]
    public void A_wall_follows_from_either_diameter_or_else_from_the_rating()
    {
        // √(2.15e6 / (1 + 16 × 2.15 / 3)) for SDR 18. A rating of 2 × 10 MPa / 17 is that SDR's.
        Pipe[] pipes = [new(160) { OutsideMm = 180 }, new(160) { WallMm = 10 }, new(160) { RatingM = 2e7 / 17 / 9806.65 }];

        Assert.All(pipes, pipe => Assert.Equal(415.28, PipeStrength.WaveSpeedMPerS(pipe)!.Value, 0.01));
        Assert.Null(PipeStrength.WaveSpeedMPerS(new(160)));
    }

    [Theory]
    [InlineData(4.7, MotorSizes.Iec, "5.5 kW", 0.892)]
    [InlineData(4.9, MotorSizes.Iec, "7.5 kW", 0.901)]
    [InlineData(4.444, MotorSizes.Nema, "7.5 hp", 0.895)]
    public void A_motor_is_the_next_size_above_the_shafts_power_and_its_reserve(double kw, MotorSizes sizes, string name, double efficiency)
    {
        var motor = Motor.For(kw, sizes);

        Assert.Equal(name, motor.Name.ToString());
        Assert.Equal(efficiency, motor.Efficiency, 1e-12);
    }

    [Fact]
    public void A_valve_loses_by_its_Kv_and_a_regulator_no_less_than_its_differential()
    {
        var valve = new CatalogValve("2 in", KvM3h: 50, MaxFlowM3h: 40, Price: 1);

        Assert.Equal(0.25 * Farms.MetresPerBar, valve.LossM(25, regulates: false), 1e-9);
        Assert.Equal(0.35 * Farms.MetresPerBar, valve.LossM(25, regulates: true), 1e-9);
        Assert.Equal(0.64 * Farms.MetresPerBar, valve.LossM(40, regulates: true), 1e-9);
    }
}
