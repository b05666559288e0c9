// Which variable holds which radar moment. Producers agree on neither names nor standard names.

import { isDbz } from './grids/units.ts';
import { standardName } from './containers/netcdf/cf.ts';
import type { Variable } from './containers/netcdf/group.ts';
import { isVertical } from './radar/polar.ts';

// Lower case, in order of preference.
const words = (text: string): string[] => text.split(' ');
const REFLECTIVITY = words(
  'dbzh dbz reflectivity corrected_reflectivity reflectivity_horizontal dbzh_clean dbzhc ref zh cz dz dbzv',
);
const UNFILTERED = words(
  'th tv total_power dbt dbth dbz_tot uncorrected_reflectivity uncorrected_reflectivity_h uz',
);
const FOLDED = words('vradh vrad vel velocity mean_doppler_velocity radial_velocity vr vradv');
const UNFOLDED = words('vraddh corrected_velocity dealiased_velocity vel_unf velc vel_dealiased');
const CORRELATION = words(
  'rhohv cross_correlation_ratio rho copol_correlation_coeff cross_correlation_ratio_hv uncorrected_cross_correlation_ratio urhohv',
);
const OPTIONAL = {
  phase: {
    names: words(
      'phidp differential_phase uphidp uncorrected_differential_phase psidp phi ph corrected_differential_phase unfolded_differential_phase',
    ),
    standard: /(?<!specific_)differential_phase/,
  },
  specificPhase: {
    names: words('kdp specific_differential_phase corrected_specific_differential_phase kd'),
    standard: /specific_differential_phase/,
  },
  differentialReflectivity: {
    names: words('zdr differential_reflectivity corrected_differential_reflectivity uzdr dr'),
    standard: /differential_reflectivity/,
  },
  spectrumWidth: {
    names: words('wradh wrad width spectrum_width spectral_width sw'),
    standard: /spectr(um|al)_width/,
  },
};
const SAYS_UNFOLDED = /corrected|dealias|unfold/i;

export function byName(variables: Variable[], names: string[]): Variable | undefined {
  return names
    .map((name) => variables.find((variable) => variable.name.toLowerCase() === name))
    .find(Boolean);
}

export function isUnfiltered(variable: Variable): boolean {
  return UNFILTERED.includes(variable.name.toLowerCase());
}

export function findReflectivity(variables: Variable[]): Variable | undefined {
  const unitOf = (variable: Variable): string | undefined => variable.attributes.text('units');
  const inDb = variables.filter((variable) => /^(db|$)/i.test(unitOf(variable) ?? ''));
  const filtered = inDb
    .filter((variable) => !isUnfiltered(variable))
    .sort((a, b) => Number(isVertical(a.name)) - Number(isVertical(b.name)));
  return (
    byName(filtered, REFLECTIVITY) ??
    filtered.find((variable) => /equivalent_reflectivity_factor/.test(standardName(variable))) ??
    byName(inDb, UNFILTERED) ??
    filtered.find((variable) => isDbz(unitOf(variable)) && !/noise|clut|threshold/i.test(variable.name))
  );
}

export function findVelocities(variables: Variable[]): { folded?: Variable; unfolded?: Variable } {
  const standard = variables.filter((variable) =>
    /radial_velocity_of_scatterers/.test(standardName(variable)),
  );
  const saysUnfolded = (variable: Variable): boolean =>
    UNFOLDED.includes(variable.name.toLowerCase()) ||
    variable.attributes.text('field_folds') === 'false' ||
    SAYS_UNFOLDED.test(`${variable.name} ${standardName(variable)}`.replace(/uncorrected/gi, ''));
  const candidates = [
    ...[...FOLDED, ...UNFOLDED].flatMap((name) => byName(variables, [name]) ?? []),
    ...standard,
  ];
  return {
    folded: candidates.find((variable) => !saysUnfolded(variable)),
    unfolded: candidates.find(saysUnfolded),
  };
}

/** -1 for a velocity that the file declares positive towards the radar. */
export function velocitySign(variable: Variable): number {
  return standardName(variable).includes('toward_instrument') ? -1 : 1;
}

export function findCorrelation(variables: Variable[]): Variable | undefined {
  return (
    byName(variables, CORRELATION) ??
    variables.find((variable) =>
      /cross_correlation_ratio_hv|correlation_coefficient_hv/.test(standardName(variable)),
    )
  );
}

export function findOptional(variables: Variable[], moment: keyof typeof OPTIONAL): Variable | undefined {
  const { names, standard } = OPTIONAL[moment];
  return byName(variables, names) ?? variables.find((variable) => standard.test(standardName(variable)));
}

/** For a refusal: what the file holds instead. */
export function listNames(variables: Variable[]): string {
  const names = variables.map((variable) => variable.name);
  return names.slice(0, 5).join(', ') + (names.length > 5 ? ' and more' : '') || 'no data';
}
