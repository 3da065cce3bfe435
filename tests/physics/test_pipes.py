import fluids
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import InputError
from fluidlib.pipes import Pipe, System, darcy_factor


@given(st.floats(3.61, 8), st.floats(0, 0.05))
def test_turbulent_friction_satisfies_colebrook(power, roughness):
    reynolds = 10**power
    factor = darcy_factor(reynolds, relative_roughness=roughness)
    assert factor**-0.5 == approx(-2 * np.log10(roughness / 3.7 + 2.51 / (reynolds * factor**0.5)), rel=1e-9)


@pytest.mark.parametrize("flow", [1e-5, 1e-4, 0.002, 0.05])
def test_head_loss_against_fluids(flow):
    drop = fluids.one_phase_dP(m=1000 * flow, rho=1000, mu=1e-3, D=0.1, roughness=5e-5, L=80)
    assert Pipe(length=80, diameter=0.1, roughness=5e-5).head_loss(flow) == approx(drop / 9810, rel=1e-9)


def test_the_loss_rises_without_a_gap_through_transition():
    losses = Pipe(length=10, diameter=0.02, roughness=1e-5).head_loss(np.linspace(0, 1e-4, 2001))
    assert losses[0] == 0
    assert 0 < np.diff(losses).min() <= np.diff(losses).max() < losses[-1] / 500


def test_bad_pipes():
    with pytest.raises(InputError, match="give one"):
        Pipe(length=1, diameter=0.1, roughness=1e-4, darcy_factor=0.02)
    with pytest.raises(InputError, match=r"roughness is 0.05 m"):
        Pipe(length=1, diameter=0.1, roughness=0.05)
    with pytest.raises(InputError, match="list of Pipe"):
        System(pipes=Pipe(length=1, diameter=0.1))
